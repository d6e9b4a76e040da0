import { useSyncExternalStore } from 'react';

/** A hook that gives the latest value of an observable, as Angular's `async` pipe does. */
export function hookOf(observable) {
  let value;
  const listeners = new Set();
  observable.subscribe((next) => {
    value = next;
    for (const listener of listeners) listener();
  });
  const subscribe = (listener) => (listeners.add(listener), () => listeners.delete(listener));
  return function useObserved() {
    return useSyncExternalStore(subscribe, () => value);
  };
}

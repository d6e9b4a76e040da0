import { whileReplaced } from '../while-replaced.js';
import type { ZustandStore } from './zustand-store.js';

export type Listener = (state: unknown, previous: unknown) => void;

export interface Listeners {
  /** The store's own set. Calling them directly passes by all of its middleware. */
  readonly all: Set<Listener>;
  /** Whether one was made by `subscribeWithSelector`, for a side effect. */
  hasSelector(listener: Listener): boolean;
}

/** Subscribes for a moment, and notes which set gets what. */
function trySubscribing(store: ZustandStore, parameters: Listener[]) {
  let found: { all: Set<Listener>; added: Listener } | undefined;
  const subscribe = store.subscribe.bind(store) as (...parameters: Listener[]) => () => void;
  const unsubscribe = whileReplaced(
    Set.prototype,
    'add',
    (restore) => ({
      value(this: Set<Listener>, added: Listener) {
        restore();
        found = { all: this, added };
        return this.add(added);
      },
    }),
    () => subscribe(...parameters),
  );
  unsubscribe();
  return typeof found?.added === 'function' && !found.all.has(found.added) ? found : undefined;
}

/** Undefined for a store that does not keep its listeners as Zustand does. */
export function listenersOf(store: ZustandStore): Listeners | undefined {
  const nothing = (): void => {};
  const plain = trySubscribing(store, [nothing]);
  if (!plain) return undefined;
  const selecting = String(trySubscribing(store, [nothing, nothing])?.added);
  const differ = selecting !== String(plain.added);
  return { all: plain.all, hasSelector: (listener) => differ && String(listener) === selecting };
}

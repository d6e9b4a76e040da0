import { useEffect, useInsertionEffect, useMemo, useRef } from 'react';
import type { StateKey } from '../../reducer-store/state-key.js';
import type { Store } from '../../reducer-store/store.js';
import { useStoreOf } from './stores-context.js';

type StoreHook<State> = (store: Store<State>, state: State, previous: State) => void;

/**
 * Returns a function that subscribes to a store's changes. It starts from the state of now, so it
 * misses no change that a child's effect makes first, and repeats none when it subscribes again.
 */
function followFromNow<State>(store: Store<State>): (hook: StoreHook<State>) => () => void {
  let seen = store.getState();
  return (hook) =>
    store.channel.subscribe((state) => {
      const previous = seen;
      seen = state;
      if (!Object.is(state, previous)) hook(store, state, previous);
    });
}

/** Calls `hook` after each change of the live state. It renders nothing and ignores time travel. */
export function useStoreHook<State>(key: StateKey<State>, hook: StoreHook<NoInfer<State>>): void {
  const store = useStoreOf(key);
  const follow = useMemo(() => followFromNow(store), [store]);
  const latest = useRef(hook);
  useInsertionEffect(() => {
    latest.current = hook;
  });
  useEffect(() => follow((...change) => latest.current(...change)), [follow]);
}

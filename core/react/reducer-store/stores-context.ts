import { createContext, useContext } from 'react';
import { expectStateKey, type StateKey } from '../../reducer-store/state-key.js';
import type { Store } from '../../reducer-store/store.js';
import type { Lease } from './lease.js';

/** The stores of all the providers above, by the names of their keys. */
export const StoresContext = /* @__PURE__ */ createContext<ReadonlyMap<string, Lease>>(
  /* @__PURE__ */ new Map(),
);

/** The provided store with this key, to dispatch to. A change of its state renders nothing. */
export function useStoreOf<State>(key: StateKey<State>): Store<State> {
  return findStore(useContext(StoresContext), key);
}

export function findStore<State>(
  leases: ReadonlyMap<string, Lease>,
  key: StateKey<State>,
): Store<State> {
  expectStateKey('Finding a store', key);
  const lease = leases.get(key.name);
  if (lease) return lease.store as Store<State>;
  throw new Error(
    `No store with the key "${key.name}" is provided here. ` +
      'Put a StoreProvider that creates it above this component.',
  );
}

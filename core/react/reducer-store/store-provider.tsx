import { type ReactNode, useContext, useMemo } from 'react';
import { expectFunctions } from '../../reducer-store/expect-function.js';
import type { CreateStore } from './lease.js';
import { StoresContext } from './stores-context.js';
import { useLease } from './use-lease.js';

/** Creates a store when it mounts, offers it to its children by key, and closes it on unmounting. */
export function StoreProvider(props: { create: CreateStore; children?: ReactNode }): ReactNode {
  const outer = useContext(StoresContext);
  const lease = useLease(props);
  const leases = useMemo(() => new Map(outer).set(lease.store.key.name, lease), [outer, lease]);
  const { name } = lease.store.key;
  if (outer.has(name)) {
    throw new Error(
      `A store with the key "${name}" is already provided above this StoreProvider. ` +
        'Use that one, or give this one a key of its own.',
    );
  }
  return <StoresContext.Provider value={leases}>{props.children}</StoresContext.Provider>;
}

/** One `StoreProvider` for each function, the first outermost. */
export function MultiStoreProvider(props: {
  create: readonly CreateStore[];
  children?: ReactNode;
}): ReactNode {
  expectFunctions('The create prop of MultiStoreProvider', props.create);
  return props.create.reduceRight<ReactNode>(
    (children, create) => <StoreProvider create={create}>{children}</StoreProvider>,
    props.children,
  );
}

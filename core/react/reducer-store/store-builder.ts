import { type ReactNode, useContext, useInsertionEffect, useMemo } from 'react';
import type { StateKey } from '../../reducer-store/state-key.js';
import { Store } from '../../reducer-store/store.js';
import { useReadTracking } from '../use-read-tracking.js';
import { findStore, StoresContext } from './stores-context.js';
import { useShownState } from './use-shown-state.js';

type Condition<State> = (previous: State, current: State) => boolean;

interface StoreBuilderProps<State> {
  /** A store, or the key of a provided one. */
  store: Store<State> | StateKey<State>;
  /** Asked at each change of the live state. The builder keeps its old state while it says no. */
  condition?: Condition<NoInfer<State>> | undefined;
  builder: (state: NoInfer<State>) => ReactNode;
}

/** Follows a store's state, and gives the last one that the condition let through. */
function createGate<State>(store: Store<State>) {
  let condition: Condition<State> | undefined;
  let seen = store.getState();
  let admitted = seen;
  return {
    setCondition: (latest: typeof condition) => void (condition = latest),
    read: (): State => {
      const state = store.getState();
      if (!condition || (!Object.is(state, seen) && condition(seen, state))) admitted = state;
      seen = state;
      return admitted;
    },
  };
}

/** Renders a store's state through `builder`. */
export function StoreBuilder<State>(props: StoreBuilderProps<State>): ReactNode {
  const leases = useContext(StoresContext);
  const store = props.store instanceof Store ? props.store : findStore(leases, props.store);
  useReadTracking(`StoreBuilder(${store.key.name})`);
  const gate = useMemo(() => createGate(store), [store]);
  useInsertionEffect(() => gate.setCondition(props.condition));
  return props.builder(useShownState<State, State>(store, gate.read));
}

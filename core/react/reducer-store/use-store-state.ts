import { useMemo } from 'react';
import { type Computed, ComputedValues } from '../../reducer-store/computed.js';
import type { StateKey } from '../../reducer-store/state-key.js';
import type { Store } from '../../reducer-store/store.js';
import { useReadTracking } from '../use-read-tracking.js';
import { useStoreOf } from './stores-context.js';
import { useShownState } from './use-shown-state.js';

/** A past state is evaluated apart, so that it never becomes a live `previousValue`. */
function selectorsOf<State, Value>(store: Store<State>, value: Computed<State, Value>) {
  const pastValues = new ComputedValues<State>();
  return {
    selector: (state: State) => value.evaluate(state, undefined as never),
    select: (state: State): Value =>
      Object.is(state, store.getState()) ? store.getComputed(value) : pastValues.read(value, state),
  };
}

/** A provided store's state, a part of it or a computed value. Renders only when that changes. */
export function useStoreState<State>(key: StateKey<State>): State;
export function useStoreState<State, Selected>(
  key: StateKey<State>,
  selector: ((state: NoInfer<State>) => Selected) | Computed<NoInfer<State>, Selected>,
): Selected;
export function useStoreState<State, Selected>(
  key: StateKey<State>,
  selector?: ((state: State) => Selected) | Computed<State, Selected>,
): Selected {
  useReadTracking();
  const store = useStoreOf(key);
  const selectors = useMemo(
    () =>
      typeof selector === 'object'
        ? selectorsOf(store, selector)
        : selector && { selector, select: selector },
    [store, selector],
  );
  return useShownState(store, store.getState, selectors);
}

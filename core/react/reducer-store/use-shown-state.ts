import { useContext, useMemo, useSyncExternalStore } from 'react';
import { engineOf } from '../../reducer-store/store-engine.js';
import type { Store } from '../../reducer-store/store.js';
import { useSelection, type Selection } from '../use-selection.js';
import { StoresContext } from './stores-context.js';

const subscribeToNothing = () => () => {};

/**
 * What a component should render of a store: the past during time travel, the server's state while
 * it hydrates, and otherwise what `readLive`, which must be stable, gives.
 */
export function useShownState<State, Selected>(
  store: Store<State>,
  readLive: () => State,
  selectors?: Pick<Selection<State, Selected>, 'selector' | 'select'>,
): Selected {
  const engine = engineOf(store);
  const lease = useContext(StoresContext).get(store.key.name);
  const provided = lease?.store === (store as Store<unknown>) ? lease : undefined;
  const behind = useSyncExternalStore(
    subscribeToNothing,
    () => undefined,
    () => (Object.is(provided?.firstState, store.getState()) ? undefined : provided),
  );
  const selection = useMemo(() => {
    const readStore = () => {
      const live = readLive();
      if (behind) return behind.firstState as State;
      return engine.past ? (engine.past.state as State) : live;
    };
    return { readStore, ...selectors };
  }, [engine, readLive, behind, selectors]);
  return useSelection(engine.subscribeView, selection);
}

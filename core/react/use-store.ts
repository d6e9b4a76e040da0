import { useContext, useMemo } from 'react';
import type { DataStore } from '../state/data-store.js';
import { selectFrom } from '../state/object-handler.js';
import { warnOfLiveReads } from '../state/tied-functions.js';
import { FlowContext, useFlow } from './data-flow-provider.js';
import { useReadTracking } from './use-read-tracking.js';
import { useSelection } from './use-selection.js';

export function useSnapshot<Store, Selected = Store>(
  selector?: (store: Store) => Selected,
): Selected {
  const flow = useFlow();
  const select = useMemo(
    () => (state: Store) => {
      const selected = selector ? selectFrom(flow.root, state, selector) : state;
      if (process.env.NODE_ENV !== 'production') warnOfLiveReads(state as object, selected);
      return selected as Selected;
    },
    [flow, selector],
  );
  const [, serverState] = useContext(FlowContext);
  const read = flow.shownState as () => Store;
  return useSelection(flow.view.subscribe, read, select, serverState as Store | undefined);
}

/** The store's snapshot, or a part of it. Renders again only when that part changes. */
export function useStore<Store extends object = DataStore>(): Store;
export function useStore<Store extends object, Selected>(
  selector: (store: Store) => Selected,
): Selected;
export function useStore<Store, Selected>(selector?: (store: Store) => Selected): Selected {
  useReadTracking();
  return useSnapshot(selector);
}

import { useContext } from 'react';
import type { DataStore } from '../state/data-store.js';
import { FlowContext, useFlow } from './data-flow-provider.js';
import { useReadTracking } from './use-read-tracking.js';
import { useSelection } from './use-selection.js';

export function useSnapshot<Store, Selected = Store>(
  selector?: (store: Store) => Selected,
): Selected {
  const { view, shownState } = useFlow();
  return useSelection(
    view.subscribe,
    shownState as () => Store,
    selector,
    useContext(FlowContext)[1] as Store | undefined,
  );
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

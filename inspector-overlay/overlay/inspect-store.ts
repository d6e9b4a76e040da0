import {
  inspectZustandStore,
  type InspectStoreOptions,
} from '../../recorder/sources/zustand/inspect-store.js';
import type { ZustandStore } from '../../recorder/sources/zustand/zustand-store.js';
import { findRenderedStore } from './rendered-store.js';

/**
 * Records a Zustand store, which needs no middleware, with lossless time travel. Returns a
 * function that stops it. A second call for the same store returns the first call's function.
 */
export function inspectStore<State>(
  store: ZustandStore<State>,
  options: InspectStoreOptions = {},
): () => void {
  return inspectZustandStore(store as ZustandStore, options, findRenderedStore);
}

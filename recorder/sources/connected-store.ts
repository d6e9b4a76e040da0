import type { InspectedStore } from '../../core/tooling.js';
import type { StoreControls } from './source.js';

/** How `inspectStore` takes over the travel of a store that is connected already. */
export interface ConnectedStore extends InspectedStore {
  /** Returns the function that hands it back; undefined if `controls` are another store's. */
  travelWith?(controls: StoreControls): (() => void) | undefined;
}

import { expose } from './tracked-node.js';
import { track } from './tracked-state.js';

/**
 * The base class of a store. Its fields are tracked at any depth, and its getters and methods work
 * on the live store and on snapshots.
 */
export class DataStore {
  constructor() {
    // A subclass gets the proxy as its `this`, so its arrow functions write to tracked state too.
    return expose(track(this)) as DataStore;
  }
}

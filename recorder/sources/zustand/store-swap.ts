import type { Shown, Source, StoreControls } from '../source.js';
import { SwappedState } from '../swapped-state.js';
import { OwnChanges } from './own-changes.js';
import { setUnsaved, type ZustandStore } from './zustand-store.js';

/** Time travel for a hook whose store is out of reach: the store itself holds the past. */
export class StoreSwap implements StoreControls {
  readonly ownChanges = new OwnChanges();
  readonly release: () => void;
  readonly #store: ZustandStore;
  readonly #state: SwappedState;

  constructor(store: ZustandStore, source: () => Source) {
    this.#store = store;
    const put = (wanted: unknown, _actual: unknown, live: unknown) => {
      // The live state is saved on the way back, in case a write saved the past meanwhile.
      this.ownChanges.make(() =>
        wanted === live ? store.setState(live, true) : setUnsaved(store, wanted),
      );
      return wanted;
    };
    this.#state = new SwappedState(store.getState(), { put }, source);
    const unsubscribe = store.subscribe(() => {
      if (!this.ownChanges.underWay) this.#state.accept(store.getState());
    });
    this.release = () => {
      this.show(undefined);
      unsubscribe();
    };
  }

  getState(): unknown {
    return this.#state.live;
  }

  /** Calls `listener` after each write to the live state. */
  subscribe(listener: () => void): () => void {
    return this.#store.subscribe(listener);
  }

  show(past: Shown | undefined): void {
    this.#state.show(past);
  }

  setState(state: unknown): void {
    this.#state.live = state;
    this.#state.refuse(this.#store.getState());
  }
}

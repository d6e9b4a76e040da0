import { guarded } from '../../../core/tooling.js';
import { isFields } from '../../values/fields.js';
import type { Shown, StoreControls } from '../source.js';
import { OwnChanges } from './own-changes.js';
import { setUnsaved, type ZustandStore } from './zustand-store.js';

type Listener = (state: unknown, previous: unknown) => void;

/**
 * Time travel as a view. The store keeps its live state, which is all that `set`, `get` and
 * `persist` ever see. Only the `getState` that components call gives the past.
 */
export class StoreView implements StoreControls {
  readonly ownChanges = new OwnChanges();
  readonly getState: () => unknown;
  /** Gives the store its own methods back. */
  readonly release: () => void;
  readonly #store: ZustandStore;
  #past: Shown | undefined;
  /** What subscribers are to see while they are told of a step. */
  #step: Shown | undefined;

  /** `rendered` is the store behind the hook `store`, or `store` itself. */
  constructor(store: ZustandStore, rendered: ZustandStore) {
    const methods = rendered as Record<keyof ZustandStore, unknown>;
    const { getState } = methods;
    this.#store = store;
    this.getState = getState as () => unknown;
    rendered.getState = () => this.#shown();
    const undo = [...new Set([store, rendered])].map((owner) => {
      const { subscribe } = owner as { subscribe: (...parameters: unknown[]) => () => void };
      // A subscription with a selector is for a side effect, and follows the live state.
      owner.subscribe = (listener, ...rest: unknown[]) =>
        subscribe(rest.length > 0 ? listener : this.#following(listener), ...rest);
      return () => (owner.subscribe = subscribe);
    });
    this.release = () => {
      this.show(undefined);
      methods.getState = getState;
      for (const restore of undo) restore();
    };
  }

  show(past: Shown | undefined): void {
    if (!past && !this.#past) return;
    const live = this.getState();
    const differs = (shown?: Shown) => shown && !Object.is(shown.state, live);
    // Subscribers can be reached only through a change, so the state takes a step and comes back:
    // to an equal copy, or, if it is no plain object, to the past that it has or had.
    const detour = isFields(live) ? { state: { ...live } } : [past, this.#past].find(differs);
    this.#past = past;
    this.#step = past ?? { state: live };
    if (detour) this.ownChanges.make(() => setUnsaved(this.#store, detour.state));
    this.ownChanges.make(() => setUnsaved(this.#store, live));
    this.#step = undefined;
  }

  setState(state: unknown): void {
    this.ownChanges.make(() => this.#store.setState(state, true));
  }

  #shown(): unknown {
    const shown = this.#step ?? this.#past;
    return shown ? shown.state : this.getState();
  }

  /** Makes a subscriber follow what is shown, as a component does. */
  #following(listener: Listener): Listener {
    let last = this.#shown();
    return (state, previous) => {
      const before = last;
      last = this.#shown();
      if (!this.#step && !this.#past) listener(state, previous);
      else if (!Object.is(last, before)) guarded(() => listener(last, before));
    };
  }
}

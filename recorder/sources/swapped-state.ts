import { guarded } from '../../core/tooling.js';
import { rebase } from './rebase.js';
import { equalLiveValues } from '../values/equality.js';
import type { Shown, Source } from './source.js';

export interface Swappable {
  /** Makes the store hold `wanted`, as far as it can, and returns what it then holds. */
  put(wanted: unknown, actual: unknown, live: unknown): unknown;
  /**
   * True for a store that may report a write before all of its subscribers have heard of it. Those
   * would get a state that is put in at once before the written one, and be left with the wrong one.
   */
  readonly putsLater?: boolean;
}

/**
 * Time travel for a store that can show the past only by holding it. The live state is kept here
 * meanwhile. A write then starts from the past, so it is moved over to the live state, as far as
 * its meaning there is certain; the rest is reported and the live values are kept.
 */
export class SwappedState {
  live: unknown;
  /** What the store holds. */
  actual: unknown;
  past: Shown | undefined;
  #putIsDue = false;
  readonly #store: Swappable;
  readonly #source: () => Source;

  constructor(state: unknown, store: Swappable, source: () => Source) {
    this.live = this.actual = state;
    this.#store = store;
    this.#source = source;
  }

  show(past: Shown | undefined): void {
    if (!past && !this.past && !this.#putIsDue) return;
    this.past = past;
    // A store that saves itself must not be left with the past as its last word.
    globalThis[past ? 'addEventListener' : 'removeEventListener']?.('pagehide', this.#leave);
    this.#apply();
  }

  /** Takes a state that the app has written. */
  accept(state: unknown): void {
    const { actual, live } = this;
    this.actual = this.live = state;
    if (!this.past && !this.#putIsDue) return;
    const conflicts: string[] = [];
    this.live = rebase(actual, state, live, conflicts);
    if (!equalLiveValues(actual, live)) this.#warn(conflicts);
    this.#applyAfterWrite();
  }

  /** Undoes a write. */
  refuse(state: unknown): void {
    this.actual = state;
    this.#applyAfterWrite();
  }

  readonly #leave = (): void => this.#source().recorder?.backToLive();

  #applyAfterWrite(): void {
    if (!this.#store.putsLater) return this.#apply();
    this.#putIsDue = true;
    queueMicrotask(() => this.#putIsDue && guarded(() => this.#apply()));
  }

  #apply(): void {
    this.#putIsDue = false;
    const { past, live } = this;
    this.actual = this.#store.put(past ? past.state : live, this.actual, live);
    if (!past) this.live = this.actual;
  }

  #warn(conflicts: string[]): void {
    const source = this.#source();
    source.note(
      'The app wrote while it held the past, so that write, and any copy that it saved, may rest on old values.',
    );
    failConflicts(source, conflicts);
  }
}

/** Records the paths at which a write that started from the past could not be moved over. */
export function failConflicts(source: Source, conflicts: readonly string[]): void {
  if (conflicts.length === 0) return;
  source.fail(
    'Write during time travel',
    `The app changed ${conflicts.join(', ')} starting from a past value. The live value was kept, and that change was not.`,
  );
}

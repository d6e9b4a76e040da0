import { equalLiveValues } from '../../values/equality.js';
import { isFields } from '../../values/fields.js';
import { rebase } from '../rebase.js';
import type { LentPast } from './lent-past.js';

/**
 * A past state that notes which of its keys are read. Code that builds a write from `getState()`
 * starts from the past, and would put it in the live state.
 */
export class ReadPast {
  /** What the app gets. */
  readonly state: unknown;
  readonly #past: unknown;
  /** Read since the running code began. */
  readonly #read = new Set<string>();

  constructor(past: unknown, lent: LentPast) {
    this.state = this.#past = past;
    if (!isFields(past)) return;
    const state = (this.state = {});
    for (const key of Object.keys(past)) {
      const get = () => {
        if (this.#read.size === 0) queueMicrotask(() => this.forgetReads());
        this.#read.add(key);
        lent.keyRead(key, past[key], past, state);
        return past[key];
      };
      Object.defineProperty(state, key, { enumerable: true, get });
    }
  }

  forgetReads(): void {
    this.#read.clear();
  }

  /** `written`, with what it built on the past moved over to `live`, the state before it. */
  moveOver(written: unknown, live: unknown, conflicts: string[]): unknown {
    const past = this.#past;
    if (!isFields(past) || !isFields(written) || !isFields(live)) return written;
    const stale = [...this.#read].filter(
      (key) => !Object.is(written[key], live[key]) && !equalLiveValues(past[key], live[key]),
    );
    if (stale.length === 0) return written;
    const moved = stale.map((key) => [
      key,
      rebase(past[key], written[key], live[key], conflicts, key),
    ]);
    return { ...written, ...Object.fromEntries(moved) };
  }
}

import type { Moment } from '../../history/entry.js';
import { rebase } from '../rebase.js';
import type { Reducer } from './redux-store.js';

/** Bounds the log where muted actions, which the history does not count, go on and on. */
const MOST_STEPS = 50_000;

export interface Step {
  /** The moment just before it. */
  readonly moment: Moment;
  readonly entryId?: number | undefined;
  readonly action?: unknown;
  /** In place of an action: an edit, a restore or another tool's change. */
  readonly change?: readonly [before: unknown, after: unknown];
}

/** Every step that a store's state has taken within the history, the filtered ones too. */
export class ActionLog {
  #steps: (Step | undefined)[] = [];
  #first = 0;

  add(step: Step): void {
    if (this.#steps.push(step) - this.#first > MOST_STEPS) this.#dropFirst();
  }

  forgetBefore(horizon: Moment): void {
    while ((this.#steps[this.#first]?.moment ?? Infinity) < horizon) this.#dropFirst();
  }

  has(entryId: number): boolean {
    return this.#steps.some((step) => step?.entryId === entryId);
  }

  /** Runs the reducer again from the first step that is left out. Undefined if none is. */
  reduceWithout(
    leftOut: readonly (number | undefined)[],
    reducer: Reducer,
    stateAt: (moment: Moment) => unknown,
  ): { state: unknown } | undefined {
    let result: { state: unknown } | undefined;
    for (const step of this.#steps) {
      if (!step) continue;
      if (leftOut.includes(step.entryId)) result ??= { state: stateAt(step.moment) };
      else if (result && step.change) result.state = rebase(...step.change, result.state, []);
      else if (result) result.state = reducer(result.state, step.action);
    }
    return result;
  }

  #dropFirst(): void {
    this.#steps[this.#first++] = undefined;
    if (this.#first * 2 < this.#steps.length) return;
    this.#steps = this.#steps.slice(this.#first);
    this.#first = 0;
  }
}

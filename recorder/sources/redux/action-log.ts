import type { Moment } from '../../history/entry.js';
import { rebase } from '../rebase.js';
import type { Reducer } from './redux-store.js';

/** Bounds the log where muted actions, which the history does not count, go on and on. */
const MOST_TRANSITIONS = 50_000;

interface Transition {
  /** The moment just before it. */
  readonly moment: Moment;
  readonly entryId?: number | undefined;
  readonly action?: unknown;
  /** In place of an action: an edit, a restore or another tool's change. */
  readonly change?: readonly [before: unknown, after: unknown];
}

/** Every transition of a store's state within the history, the filtered ones too. */
export class ActionLog {
  #transitions: (Transition | undefined)[] = [];
  #first = 0;

  add(transition: Transition): void {
    if (this.#transitions.push(transition) - this.#first > MOST_TRANSITIONS) this.#dropFirst();
  }

  forgetBefore(horizon: Moment): void {
    while ((this.#transitions[this.#first]?.moment ?? Infinity) < horizon) this.#dropFirst();
  }

  has(entryId: number): boolean {
    return this.#transitions.some((transition) => transition?.entryId === entryId);
  }

  /** Runs the reducer again from the first transition that is left out. Undefined if none is. */
  reduceWithout(
    leftOut: readonly (number | undefined)[],
    reducer: Reducer,
    stateAt: (moment: Moment) => unknown,
  ): { state: unknown } | undefined {
    const all = this.#transitions.filter((transition) => transition !== undefined);
    const isLeftOut = ({ entryId }: Transition) => leftOut.includes(entryId);
    const first = all.find(isLeftOut);
    if (!first) return undefined;
    const since = all.slice(all.indexOf(first));
    const start = stateAt(first.moment);
    const reduce = (transitions: Transition[]) =>
      transitions.reduce(
        (state, { change, action }) =>
          change ? rebase(...change, state, []) : reducer(state, action),
        start,
      );
    try {
      return { state: reduce(since.filter((transition) => !isLeftOut(transition))) };
    } finally {
      // A reducer such as redux-persist's saves the last state that it made. That must be the live one.
      reduce(since);
    }
  }

  #dropFirst(): void {
    this.#transitions[this.#first++] = undefined;
    if (this.#first * 2 < this.#transitions.length) return;
    this.#transitions = this.#transitions.slice(this.#first);
    this.#first = 0;
  }
}

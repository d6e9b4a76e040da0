import type { Moment } from '../history/entry.js';

/** Each holds its own copy of the arrays that its action changed, so there cannot be many. */
export const MOST_REAL_STATES = 1000;

/** The states behind a sanitized history. They never leave the page, and only the app gets them. */
export class RealStates {
  readonly #kept: { from: Moment; state: unknown }[] = [];

  add(from: Moment, state: unknown): void {
    if (this.#kept.push({ from, state }) > MOST_REAL_STATES) this.#kept.shift();
  }

  at(moment: Moment): { state: unknown } | undefined {
    return this.#kept.findLast(({ from }) => from <= moment);
  }

  forgetBefore(horizon: Moment): void {
    while ((this.#kept[1]?.from ?? Infinity) <= horizon) this.#kept.shift();
  }
}

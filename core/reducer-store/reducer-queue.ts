import { type Action, typeOf } from './action.js';
import type { Reducer } from './reducers.js';
import { isPromiseLike } from './sequence.js';

/** One action's turn at the reducer. Exactly one of the two functions is called. */
export interface Turn<State> {
  readonly action: Action;
  succeed(state: State, previous: State): void;
  fail(error: unknown): void;
}

/** Holds the state, and runs the reducer on one action at a time, in order of arrival. */
export class ReducerQueue<State> {
  state: State;
  readonly #reducer: Reducer<State>;
  readonly #allowsUndefined: boolean;
  /** Keyed by place in line: taking from the front of a long array costs its length. */
  readonly #waiting = new Map<number, Turn<State>>();
  #front = 0;
  #reducing = false;

  constructor(reducer: Reducer<State>, initialState: State) {
    this.#reducer = reducer;
    this.state = initialState;
    this.#allowsUndefined = initialState === undefined;
  }

  add(turn: Turn<State>): void {
    this.#waiting.set(this.#front + this.#waiting.size, turn);
    this.#advance();
  }

  #advance(): void {
    while (!this.#reducing) {
      const turn = this.#waiting.get(this.#front);
      if (!turn) return;
      this.#waiting.delete(this.#front++);
      this.#reduce(turn);
    }
  }

  #reduce(turn: Turn<State>): void {
    const previous = this.state;
    this.#reducing = true;
    let result: State | PromiseLike<State>;
    try {
      result = this.#reducer(turn.action, previous);
    } catch (error) {
      return this.#fail(turn, error);
    }
    if (!isPromiseLike(result)) return this.#succeed(turn, result, previous);
    Promise.resolve(result).then(
      (state) => {
        // The inspector may have replaced the state meanwhile, and that must not be lost either.
        if (Object.is(previous, this.state)) this.#succeed(turn, state, previous);
        else this.#reduce(turn);
        this.#advance();
      },
      (error: unknown) => {
        this.#fail(turn, error);
        this.#advance();
      },
    );
  }

  /** Frees the reducer before anyone is told, so that what they dispatch is synchronous too. */
  #succeed(turn: Turn<State>, state: State, previous: State): void {
    if (state === undefined && !this.#allowsUndefined) {
      const advice = 'Return the state that it was given to change nothing, or null for no value.';
      const message = `The reducer returned undefined for ${typeOf(turn.action)}. ${advice}`;
      return this.#fail(turn, new TypeError(message));
    }
    this.#reducing = false;
    this.state = state;
    turn.succeed(state, previous);
  }

  #fail(turn: Turn<State>, error: unknown): void {
    this.#reducing = false;
    turn.fail(error);
  }
}

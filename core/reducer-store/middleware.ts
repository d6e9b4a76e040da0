import type { Action } from './action.js';
import { expectFunction } from './expect-function.js';
import { isPromiseLike } from './sequence.js';

/** Sends an action to a store. */
export type Dispatch = (action: Action) => Promise<void>;

/** `next` hands an action on towards the reducer; `dispatch` starts one from the outside. */
export type Middleware<State = unknown> = (
  dispatch: Dispatch,
  getState: () => State,
  next: Dispatch,
) => (action: Action) => void | Promise<void>;

/** Joins middleware into one function, the first outermost. It never throws, only rejects. */
export function chainMiddleware<State>(
  middleware: readonly Middleware<State>[],
  dispatch: Dispatch,
  getState: () => State,
  reduce: Dispatch,
): Dispatch {
  return middleware.reduceRight<Dispatch>((next, create, index) => {
    let handedOn: Promise<void> | undefined;
    const handle = create(dispatch, getState, (action) => (handedOn = next(action)));
    expectFunction(`What middleware ${index} returns`, handle);
    return (action) => {
      const outer = handedOn;
      handedOn = undefined;
      try {
        const result = handle(action);
        // One that calls `next` and returns nothing must not hide the reducer's delay or error.
        return Promise.resolve(isPromiseLike(result) ? result : handedOn);
      } catch (error) {
        return Promise.reject(error);
      } finally {
        handedOn = outer;
      }
    };
  }, reduce);
}

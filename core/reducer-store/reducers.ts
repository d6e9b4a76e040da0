import { type Action, type ActionClass, expectActionClass, typeOf } from './action.js';
import { expectFunction, expectFunctions } from './expect-function.js';
import { inSequence, isPromiseLike } from './sequence.js';

/** Gives the next state, or a promise of it. It must not change the state that it is given. */
export type Reducer<State, Handled extends Action = Action> = (
  action: Handled,
  state: State,
) => State | PromiseLike<State>;

/** Applies `reducer` to instances of `actionClass` and of its subclasses. */
export function typedReducer<State, Handled extends Action>(
  actionClass: ActionClass<Handled>,
  reducer: (action: NoInfer<Handled>, state: State) => NoInfer<State | PromiseLike<State>>,
): Reducer<State> {
  expectActionClass('typedReducer', actionClass);
  expectFunction('The reducer of typedReducer', reducer);
  return (action, state) => (action instanceof actionClass ? reducer(action, state) : state);
}

/** Declares a reducer synchronous, and fails the dispatch if it is not. */
export function syncedReducer<State, Handled extends Action = Action>(
  reducer: (action: Handled, state: State) => NoInfer<State>,
): Reducer<State, Handled> {
  expectFunction('The reducer of syncedReducer', reducer);
  return (action, state) => {
    const next = reducer(action, state);
    if (!isPromiseLike(next)) return next;
    // Its result is thrown away, so its failure would only bury the message below.
    next.then(undefined, () => {});
    throw new TypeError(
      `A syncedReducer returned a promise for ${typeOf(action)}. ` +
        'Return the state itself, or leave syncedReducer out.',
    );
  };
}

/** Passes the state through each reducer in turn. It stays synchronous while they are. */
export function combinedReducer<State>(reducers: readonly Reducer<State>[]): Reducer<State> {
  expectFunctions('The reducers of combinedReducer', reducers);
  return (action, state) => inSequence(reducers, state, (reducer, next) => reducer(action, next));
}

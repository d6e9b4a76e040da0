import { expectFunction } from './expect-function.js';

/** A value derived from a store's state. */
export interface Computed<State, Value> {
  readonly evaluate: (state: State, previousValue: never) => Value;
}

/** Read it with `store.getComputed`, `context.select` or `useStoreState`. */
export function computed<State, Value>(
  evaluate: (state: State, previousValue: Value | undefined) => Value,
): Computed<State, Value> {
  expectFunction('The argument of computed', evaluate);
  return { evaluate };
}

/** The latest result of each computed value, for one succession of states. */
export class ComputedValues<State> {
  readonly #results = new WeakMap<object, { state: State; value: unknown }>();

  read<Value>(definition: Computed<State, Value>, state: State): Value {
    let result = this.#results.get(definition);
    if (!result || !Object.is(result.state, state)) {
      if (typeof definition?.evaluate !== 'function') {
        throw new TypeError('Expected a computed value. Make one with computed((state) => ...).');
      }
      result = { state, value: definition.evaluate(state, result?.value as never) };
      this.#results.set(definition, result);
    }
    return result.value as Value;
  }
}

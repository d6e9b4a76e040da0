declare const stateType: unique symbol;

/** Names a store and carries the type of its state. */
export interface StateKey<State> {
  readonly name: string;
  readonly [stateType]?: State;
}

/** Keys are compared by name, so that one made again by hot reload still finds its store. */
export function stateKey<State>(name: string): StateKey<State> {
  if (typeof name !== 'string' || name === '') {
    throw new TypeError("stateKey needs a name, as in stateKey('todos').");
  }
  return Object.freeze({ name });
}

export function expectStateKey(caller: string, key: unknown): void {
  if (typeof key === 'object' && key !== null && 'name' in key) return;
  throw new TypeError(`${caller} needs a key. Make one with stateKey('name').`);
}

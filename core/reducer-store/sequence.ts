export function isPromiseLike<Value>(
  value: Value | PromiseLike<Value>,
): value is PromiseLike<Value> {
  return typeof (value as Partial<PromiseLike<Value>> | null | undefined)?.then === 'function';
}

/** Like `reduce`, awaiting each step that returns a promise. With none, it is synchronous. */
export function inSequence<Item, Value>(
  items: readonly Item[],
  initial: Value,
  step: (item: Item, value: Value) => Value | PromiseLike<Value>,
): Value | PromiseLike<Value> {
  let value = initial;
  let taken = 0;
  for (const item of items) {
    const result = step(item, value);
    taken++;
    if (isPromiseLike(result)) {
      return Promise.resolve(result).then((next) => inSequence(items.slice(taken), next, step));
    }
    value = result;
  }
  return value;
}

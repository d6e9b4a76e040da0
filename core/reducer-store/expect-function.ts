/** Fails where a store is put together, not at the first action that reaches the faulty part. */
export function expectFunction(what: string, value: unknown): void {
  if (typeof value === 'function') return;
  throw new TypeError(
    `${what} must be a function, but is ${value === null ? null : typeof value}.`,
  );
}

export function expectFunctions(what: string, values: unknown): void {
  if (!Array.isArray(values)) throw new TypeError(`${what} must be an array of functions.`);
  values.forEach((value, index) => expectFunction(`${what}: item ${index}`, value));
}

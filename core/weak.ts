export interface Weak<Value> {
  deref(): Value | undefined;
}

/** A weak reference, or a strong one in an engine that has none, as some of React Native's. */
export function weakly<Value extends object>(value: Value): Weak<Value> {
  return typeof WeakRef === 'function' ? new WeakRef(value) : { deref: () => value };
}

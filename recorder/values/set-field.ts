import { isPlainObject } from '../../core/tooling.js';

/** Gives an object a field of its own, and runs none of the app's code in doing so. */
export function setField(owner: object, key: PropertyKey, value: unknown, irregular = false): void {
  // An assignment could run a setter: the object's own, its class's, or that of `__proto__`.
  const isSafe = Object.hasOwn(owner, key) || Array.isArray(owner) || isPlainObject(owner);
  if (isSafe && !irregular && key !== '__proto__') {
    (owner as Record<PropertyKey, unknown>)[key] = value;
  } else {
    Object.defineProperty(owner, key, {
      value,
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
}

import { refuse } from '../misuse.js';
import { weakly, type Weak } from '../weak.js';

/** What tells the runs of one type apart, such as the id of the item that they work on. */
export type ActionKey = string | number | bigint | boolean | null;

type Class = abstract new (...args: never) => object;

/** A class's `key` counts only as a function, so a static field of that name stays the app's own. */
function hasKeys(type: object): type is { key(...args: unknown[]): ActionKey } {
  return typeof (type as { key?: unknown }).key === 'function';
}

function checkKey({ name }: { name: string }, key: unknown): void {
  if (key === undefined || Number.isNaN(key) || Object(key) === key) {
    const given = Object(key) === key ? 'an object' : String(key);
    refuse(`A key of ${name} is ${given}. Use a string or a number, such as the item's id.`);
  }
}

/** An action that was made with `new` has shown its arguments to nobody, so its fields stand in. */
function argumentsIn(action: object): unknown[] {
  const fields = Object.values(action);
  if (process.env.NODE_ENV !== 'production') {
    let maker = action.constructor;
    while (maker.length === 0 && hasKeys(maker)) maker = Object.getPrototypeOf(maker);
    const { name } = action.constructor;
    if (fields.length !== maker.length)
      refuse(
        `${name} has a key and was made with new, so its fields stand for its arguments. It has ${fields.length} fields for ${maker.length} parameters. Start it with ${name}.run(...), or give it one field for each parameter, in order.`,
      );
  }
  return fields;
}

/** Undefined for an action whose type has no keys. */
export function keyOf(action: object, args: unknown[] | undefined): ActionKey | undefined {
  const type = action.constructor;
  if (!hasKeys(type)) return undefined;
  const key = type.key(...(args ?? argumentsIn(action)));
  if (process.env.NODE_ENV !== 'production') checkKey(type, key);
  return key;
}

/** What each result of `Type.keyed(key)` stands for. */
export const keyedTypes = /* @__PURE__ */ new WeakMap<object, [type: Class, key: ActionKey]>();

interface KeyedClasses {
  readonly byKey: Map<ActionKey, Weak<Class>>;
  /** Past this size, the keys whose classes have been collected are removed. */
  sweepAt: number;
}

const classesByType = /* @__PURE__ */ new WeakMap<Class, KeyedClasses>();

/** A class whose instances are the actions of one key. It stays the same while anybody holds it. */
export function keyedType(type: Class, key: ActionKey, keyOfAction: (action: object) => unknown) {
  if (process.env.NODE_ENV !== 'production') {
    if (!hasKeys(type)) refuse(`${type.name}.keyed() needs the option key, or a static key.`);
    checkKey(type, key);
  }
  const classes: KeyedClasses = classesByType.get(type) ?? { byKey: new Map(), sweepAt: 0 };
  classesByType.set(type, classes);
  const { byKey } = classes;
  const known = byKey.get(key)?.deref();
  if (known) return known;
  if (byKey.size > classes.sweepAt) {
    for (const [old, reference] of byKey) if (!reference.deref()) byKey.delete(old);
    classes.sweepAt = 2 * byKey.size;
  }
  class Keyed extends (type as new () => object) {
    static override [Symbol.hasInstance](action: object): boolean {
      return action instanceof type && keyOfAction(action) === key;
    }
  }
  Object.defineProperty(Keyed, 'name', { value: type.name });
  keyedTypes.set(Keyed, [type, key]);
  byKey.set(key, weakly(Keyed));
  return Keyed;
}

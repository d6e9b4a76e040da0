import { refuse } from '../misuse.js';
import { containerKind, type ContainerKind } from './container.js';

const held = /* @__PURE__ */ new WeakSet<object>();
const checked = /* @__PURE__ */ new WeakSet<object>();

/**
 * Marks an object to be held in a store as it is: not copied, not tracked and not frozen. Use it
 * for objects of other libraries, and for instances with `#private` fields. Returns the object.
 */
export function ref<Value extends object>(value: Value): Value {
  held.add(value);
  return value;
}

/**
 * A proxy or a copy cannot reach private fields, and nothing but the source shows that a class has
 * them. The pattern also knows what TypeScript, Babel, SWC, esbuild and Oxc compile them to.
 */
export function classWithPrivateFields(value: object): Function | undefined {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (!prototype || checked.has(prototype)) return undefined;
  const type = prototype.constructor as Function | undefined;
  if (type && /this\.#|_(class_?)?private_?(field|add)/i.test(String(type))) return type;
  const inherited = classWithPrivateFields(prototype);
  if (!inherited) checked.add(prototype);
  return inherited;
}

export function refusePrivateFields(value: object): void {
  const type = classWithPrivateFields(value);
  if (!type) return;
  refuse(
    `${type.name} has #private fields, which cannot be tracked. Use ordinary fields, or hold the object with ref(value).`,
  );
}

/** Undefined for an object that a store holds as it is, which includes one that cannot be read. */
export function trackableKind(value: object): ContainerKind | undefined {
  try {
    const kind = containerKind(value);
    const { getPrototypeOf } = Object;
    // React's elements, and Node's sockets and timers, only look like plain objects. A subclass of
    // a built-in calls `super` methods that work on nothing but the original.
    const foreign =
      kind === 'object'
        ? '$$typeof' in value || 'unref' in Object(getPrototypeOf(value))
        : getPrototypeOf(getPrototypeOf(getPrototypeOf(value)));
    return foreign || held.has(value) ? undefined : kind;
  } catch {
    return undefined;
  }
}

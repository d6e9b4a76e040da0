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
export function refusePrivateFields(prototype: object | null): void {
  if (!prototype || checked.has(prototype)) return;
  const type = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  if (typeof type === 'function' && /this\.#|_(class_?)?private_?(field|add)/i.test(String(type))) {
    throw new TypeError(
      `${type.name} has #private fields, which cannot be tracked. Use ordinary fields, or hold the object with ref(value).`,
    );
  }
  refusePrivateFields(Object.getPrototypeOf(prototype));
  checked.add(prototype);
}

function kindToTrack(value: object): ContainerKind | undefined {
  const kind = containerKind(value);
  if (!kind || held.has(value)) return undefined;
  const prototype: object | null = Object.getPrototypeOf(value);
  // React's elements, and Node's sockets and timers, only look like plain objects.
  if (kind === 'object')
    return '$$typeof' in value || 'unref' in Object(prototype) ? undefined : kind;
  // A subclass of a built-in calls `super` methods that work on nothing but the original.
  return Object.getPrototypeOf(Object.getPrototypeOf(prototype)) ? undefined : kind;
}

/** Undefined for an object that a store holds as it is, which includes one that cannot be read. */
export function trackableKind(value: object): ContainerKind | undefined {
  try {
    return kindToTrack(value);
  } catch {
    return undefined;
  }
}

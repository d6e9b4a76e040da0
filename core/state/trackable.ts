import { refuse } from '../misuse.js';
import { classWithPrivateFields, isImmutableValue } from './classes.js';
import { containerKind, isPlainObject, type ContainerKind } from './container.js';

const held = /* @__PURE__ */ new WeakSet<object>();
/** Classes with private fields, of which the app has passed an instance to `ref`. */
const heldPrototypes = /* @__PURE__ */ new WeakSet<object>();

/**
 * Marks an object to be held in a store as it is: not copied, not tracked and not frozen. Use it
 * for editors, charts and clients, and for instances with `#private` fields. Returns the object.
 */
export function ref<Value extends object>(value: Value): Value {
  held.add(value);
  // The instances that its methods return could not be tracked either.
  if (classWithPrivateFields(value)) heldPrototypes.add(Object.getPrototypeOf(value));
  return value;
}

export function refusePrivateFields(value: object): void {
  const type = classWithPrivateFields(value);
  if (!type) return;
  refuse(
    `${type.name} has #private fields, which cannot be tracked. Use ordinary fields, or hold the object with ref(value).`,
  );
}

/** Node's timers, sockets and servers only look like instances of ordinary classes. */
function isNodeHandle(instance: object): boolean {
  return 'unref' in instance && ('hasRef' in instance || '_eventsCount' in instance);
}

/** Its methods call those of `super`, which work on nothing but the original. */
function isSubclassOfBuiltIn(value: object): boolean {
  const { getPrototypeOf } = Object;
  return getPrototypeOf(getPrototypeOf(getPrototypeOf(value))) !== null;
}

function isHeldAsItIs(value: object, kind: ContainerKind): boolean {
  if (held.has(value)) return true;
  if (kind !== 'object') return isSubclassOfBuiltIn(value);
  const isReactElement = '$$typeof' in value;
  if (isReactElement || isPlainObject(value)) return isReactElement;
  return (
    heldPrototypes.has(Object.getPrototypeOf(value)) ||
    isNodeHandle(value) ||
    isImmutableValue(value)
  );
}

/** Undefined for an object that a store holds as it is, which includes one that cannot be read. */
export function trackableKind(value: object): ContainerKind | undefined {
  try {
    const kind = containerKind(value);
    return kind && !isHeldAsItIs(value, kind) ? kind : undefined;
  } catch {
    return undefined;
  }
}

export type ContainerKind = 'object' | 'array' | 'map' | 'set' | 'date';

type Fields = Record<PropertyKey, unknown>;

/** Undefined for primitives, functions and objects with content of their own kind, such as files. */
export function containerKind(value: unknown): ContainerKind | undefined {
  if (typeof value !== 'object' || !value) return undefined;
  if (Array.isArray(value)) return 'array';
  if (Object.getPrototypeOf(value) === Object.prototype) return 'object';
  const tag = /^.object (Object|Map|Set|Date)]/.exec(Object.prototype.toString.call(value));
  return tag?.[1]?.toLowerCase() as ContainerKind | undefined;
}

/** Whether an object has a getter, a symbol key or a hidden field, and so needs the slow copy. */
export function isIrregular(source: object): boolean {
  return Reflect.ownKeys(source).some((key) => {
    const descriptor = Object.getOwnPropertyDescriptor(source, key);
    return typeof key === 'symbol' || !descriptor?.enumerable || !('value' in descriptor);
  });
}

/** Defines a property that can be changed later, whatever `descriptor` says. */
export function defineLoosely(owner: object, key: PropertyKey, descriptor: PropertyDescriptor) {
  const writable = 'value' in descriptor && { writable: true };
  Object.defineProperty(owner, key, { ...descriptor, ...writable, configurable: true });
}

/** A shallow, writable copy with the same prototype. Calls no getter of an irregular object. */
export function copyContainer(kind: ContainerKind, source: object, irregular: boolean): object {
  if (kind === 'array') return Array.prototype.slice.call(source);
  if (kind === 'map') return new Map(source as Map<unknown, unknown>);
  if (kind === 'set') return new Set(source as Set<unknown>);
  if (kind === 'date') return new Date(source as Date);
  const prototype: object | null = Object.getPrototypeOf(source);
  if (!irregular) {
    return prototype === Object.prototype ? { ...source } : { __proto__: prototype, ...source };
  }
  const copy: object = Object.create(prototype);
  for (const key of Reflect.ownKeys(source)) {
    defineLoosely(copy, key, Object.getOwnPropertyDescriptor(source, key) ?? {});
  }
  return copy;
}

/** Replaces, in place, each object that a container holds, as a value or as a key. */
export function convertSlots(
  kind: ContainerKind,
  container: object,
  irregular: boolean,
  convert: (slot: object) => unknown,
): void {
  if (kind === 'array') {
    const items = container as unknown[];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (typeof item === 'object' && item) items[index] = convert(item);
    }
  } else if (kind === 'object') {
    const fields = container as Fields;
    for (const key of irregular ? Reflect.ownKeys(fields) : Object.keys(fields)) {
      const value = irregular ? Object.getOwnPropertyDescriptor(fields, key)?.value : fields[key];
      if (typeof value === 'object' && value) fields[key] = convert(value);
    }
  } else if (kind !== 'date') {
    const collection = container as Map<unknown, unknown> | Set<unknown>;
    const entries = [...collection.entries()];
    const converted = (slot: unknown) => (typeof slot === 'object' && slot ? convert(slot) : slot);
    collection.clear();
    for (const [key, value] of entries) {
      if (collection instanceof Map) collection.set(converted(key), converted(value));
      else collection.add(converted(key));
    }
  }
}

/** Puts `replacement` in front of each method that changes a Map, a Set or a Date. */
export function overrideMutators(
  target: object,
  replacement: (native: (...args: unknown[]) => unknown) => unknown,
): void {
  const prototype = Object.getPrototypeOf(target);
  for (const name of Object.getOwnPropertyNames(prototype)) {
    if (/^(set|add|delete|clear|getOr)/.test(name)) {
      Object.defineProperty(target, name, { value: replacement(prototype[name]) });
    }
  }
}

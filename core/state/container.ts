export type ContainerKind = 'object' | 'array' | 'map' | 'set' | 'date';

type Fields = Record<PropertyKey, unknown>;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isPlainObject(value: object): boolean {
  return Object.getPrototypeOf(value) === Object.prototype;
}

/** Undefined for objects with content of their own kind, such as files. */
export function containerKind(value: object): ContainerKind | undefined {
  if (isPlainObject(value)) return 'object';
  const tag = / (Object|Array|Map|Set|Date)]/.exec(Object.prototype.toString.call(value));
  return tag?.[1]?.toLowerCase() as ContainerKind | undefined;
}

/** Whether an object has a getter, a symbol key or a hidden field, and so needs the slow copy. */
export function isIrregular(source: object): boolean {
  return Reflect.ownKeys(source).some((key) => {
    const descriptor = Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor;
    return typeof key === 'symbol' || !descriptor.enumerable || !('value' in descriptor);
  });
}

/** Defines a property that can be changed later, whatever `descriptor` says. */
export function defineLoosely(owner: object, key: PropertyKey, descriptor: PropertyDescriptor) {
  if ('value' in descriptor) descriptor.writable = true;
  Object.defineProperty(owner, key, { ...descriptor, configurable: true });
}

/** A shallow, writable copy with the same prototype. Calls no getter of an irregular object. */
export function copyContainer(kind: ContainerKind, source: object, irregular: boolean): object {
  if (kind === 'array') return (source as unknown[]).slice();
  if (kind !== 'object')
    return new ({ map: Map, set: Set, date: Date }[kind] as DateConstructor)(source as Date);
  const keys = irregular ? Reflect.ownKeys(source) : Object.keys(source);
  // Also for a plain object: in V8, a bare spread gives a copy that is ten times slower to freeze.
  if (!irregular && keys.length < 1000)
    return { __proto__: Object.getPrototypeOf(source), ...source };
  // Twice as quick for many keys. While it has no prototype, an assignment can meet no setter.
  const copy = { __proto__: null } as Fields;
  for (const key of keys) {
    if (irregular)
      defineLoosely(copy, key, Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor);
    else copy[key] = (source as Fields)[key];
  }
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(source));
}

/** Replaces, in place, each object that a container holds, as a value or as a key. */
export function convertSlots(
  kind: ContainerKind,
  container: object,
  irregular: boolean,
  convert: (slot: object) => unknown,
): void {
  const fields = container as Fields & unknown[];
  if (kind === 'array') {
    for (let index = 0; index < fields.length; index++) {
      const value = fields[index];
      if (isObject(value)) fields[index] = convert(value);
    }
  } else if (kind === 'object') {
    for (const key of irregular ? Reflect.ownKeys(fields) : Object.keys(fields)) {
      const value = irregular ? Object.getOwnPropertyDescriptor(fields, key)?.value : fields[key];
      if (isObject(value)) fields[key] = convert(value);
    }
  } else if (kind !== 'date') {
    const collection = container as Map<unknown, unknown> & Set<unknown>;
    const entries = [...collection.entries()];
    collection.clear();
    for (const entry of entries) {
      const [key, value] = entry.map((slot) => (isObject(slot) ? convert(slot) : slot));
      if (kind === 'map') collection.set(key, value);
      else collection.add(key);
    }
  }
}

/** Puts `replacement` in front of each method of a built-in whose name matches `mutators`. */
export function overrideMutators(
  target: object,
  mutators: RegExp,
  replacement: (native: (...args: unknown[]) => unknown) => unknown,
): void {
  const prototype = Object.getPrototypeOf(target);
  for (const key of Object.getOwnPropertyNames(prototype)) {
    if (mutators.test(key)) {
      Object.defineProperty(target, key, { value: replacement(prototype[key]) });
    }
  }
}

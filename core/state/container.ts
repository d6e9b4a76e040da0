export type ContainerKind = 'object' | 'array' | 'map' | 'set' | 'date';

export type Fields = Record<PropertyKey, unknown>;

const KIND_BY_TAG: Record<string, ContainerKind | undefined> = {
  '[object Object]': 'object',
  '[object Array]': 'array',
  '[object Map]': 'map',
  '[object Set]': 'set',
  '[object Date]': 'date',
};

/** From this many keys on, a loop copies an object twice as quickly as a spread. */
const MANY_KEYS = 1000;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isPlainObject(value: object): boolean {
  return Object.getPrototypeOf(value) === Object.prototype;
}

/** Undefined for objects with content of their own kind, such as files. */
export function containerKind(value: object): ContainerKind | undefined {
  return isPlainObject(value) ? 'object' : KIND_BY_TAG[Object.prototype.toString.call(value)];
}

export function isIndex(key: unknown): boolean {
  return typeof key === 'string' && String(Number(key) >>> 0) === key;
}

/** The fields of an array that are not its items, such as the `groups` of a match. */
export function namedKeysOf(array: object): string[] {
  const items = array as unknown[];
  // Counting is far quicker than listing the keys, and is exact unless the array has holes.
  if (Object.values(items).length === items.length && !items.includes(undefined)) return [];
  return Object.keys(items).filter((key) => !isIndex(key));
}

/**
 * Whether a container needs the slow copy: an object with a getter, a symbol key or a hidden field,
 * or an array with named fields.
 */
export function isIrregular(source: object): boolean {
  if (Array.isArray(source)) return namedKeysOf(source).length > 0;
  if (Object.getOwnPropertySymbols(source).length > 0) return true;
  for (const key of Object.getOwnPropertyNames(source)) {
    const descriptor = Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor;
    if (!descriptor.enumerable || !('value' in descriptor)) return true;
  }
  return false;
}

/** Defines a property that can be changed later, whatever `descriptor` says. */
export function defineLoosely(owner: object, key: PropertyKey, descriptor: PropertyDescriptor) {
  const writable = 'value' in descriptor && { writable: true };
  Object.defineProperty(owner, key, { ...descriptor, ...writable, configurable: true });
}

function copyProperties(source: object, keys: readonly PropertyKey[], copy: object): object {
  for (const key of keys)
    defineLoosely(copy, key, Object.getOwnPropertyDescriptor(source, key) as PropertyDescriptor);
  return copy;
}

function copyObject(source: object, irregular: boolean): object {
  const prototype: object | null = Object.getPrototypeOf(source);
  if (irregular) return copyProperties(source, Reflect.ownKeys(source), Object.create(prototype));
  const keys = Object.keys(source);
  // Also for a plain object: in V8, a bare spread gives a copy that is ten times slower to freeze.
  if (keys.length < MANY_KEYS) return { __proto__: prototype, ...source };
  // While the copy has no prototype, an assignment can meet no setter.
  const copy: Fields = Object.create(null);
  for (const key of keys) copy[key] = (source as Fields)[key];
  return Object.setPrototypeOf(copy, prototype);
}

/** A shallow, writable copy with the same prototype. Calls no getter of an irregular object. */
export function copyContainer(kind: ContainerKind, source: object, irregular: boolean): object {
  switch (kind) {
    case 'object':
      return copyObject(source, irregular);
    case 'array': {
      const copy = (source as unknown[]).slice();
      return irregular ? copyProperties(source, namedKeysOf(source), copy) : copy;
    }
    case 'map':
      return new Map(source as Map<unknown, unknown>);
    case 'set':
      return new Set(source as Set<unknown>);
    case 'date':
      return new Date(source as Date);
  }
}

type Convert = (slot: object) => unknown;

function convertFields(fields: Fields, keys: readonly PropertyKey[], convert: Convert): void {
  for (const key of keys) {
    const value: unknown = Object.getOwnPropertyDescriptor(fields, key)?.value;
    if (isObject(value)) fields[key] = convert(value);
  }
}

/** Replaces, in place, each object that a container holds, as a value or as a key. */
export function convertSlots(
  kind: ContainerKind,
  container: object,
  irregular: boolean,
  convert: Convert,
): void {
  const fields = container as Fields;
  if (kind === 'object') {
    if (irregular) return convertFields(fields, Reflect.ownKeys(fields), convert);
    for (const key of Object.keys(fields)) {
      const value = fields[key];
      if (isObject(value)) fields[key] = convert(value);
    }
  } else if (kind === 'array') {
    const items = container as unknown[];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (isObject(item)) items[index] = convert(item);
    }
    if (irregular) convertFields(fields, namedKeysOf(items), convert);
  } else if (kind !== 'date') {
    convertCollection(container as Map<unknown, unknown> | Set<unknown>, convert);
  }
}

function convertCollection(collection: Map<unknown, unknown> | Set<unknown>, convert: Convert) {
  const converted = (slot: unknown) => (isObject(slot) ? convert(slot) : slot);
  const entries = [...collection.entries()];
  collection.clear();
  for (const [key, value] of entries) {
    if (collection instanceof Map) collection.set(converted(key), converted(value));
    else collection.add(converted(key));
  }
}

/** Each value that a container holds, and each key of a Map. Calls no getter if `irregular`. */
export function valuesOf(
  kind: ContainerKind,
  container: object,
  irregular: boolean,
): readonly unknown[] {
  const valueAt = (key: PropertyKey): unknown =>
    Object.getOwnPropertyDescriptor(container, key)?.value;
  switch (kind) {
    case 'object':
      return irregular ? Reflect.ownKeys(container).map(valueAt) : Object.values(container);
    case 'array':
      return irregular ? Object.keys(container).map(valueAt) : (container as unknown[]);
    case 'map':
      return [...(container as Map<unknown, unknown>)].flat();
    case 'set':
      return [...(container as Set<unknown>)];
    case 'date':
      return [];
  }
}

/** All that a container holds, keys included, as one list to compare with that of another. */
export function listContent(kind: ContainerKind, container: object): readonly unknown[] {
  if (kind === 'date') return [Number(container)];
  if (kind === 'map' || kind === 'set') return valuesOf(kind, container, false);
  const keys = kind === 'array' ? namedKeysOf(container) : Reflect.ownKeys(container);
  const fields = keys.flatMap((key) => {
    const descriptor = Object.getOwnPropertyDescriptor(container, key) as Fields;
    return [key, descriptor.value, descriptor.get, descriptor.set];
  });
  return kind === 'array' ? [...(container as unknown[]), ...fields] : fields;
}

export function isSameList(first: readonly unknown[], second: readonly unknown[]): boolean {
  if (first.length !== second.length) return false;
  for (let index = 0; index < first.length; index++) {
    const item = first[index];
    // `===` is several times quicker, and says the same of all but zero and NaN.
    const isSame = item === second[index] && item !== 0;
    if (!isSame && !Object.is(item, second[index])) return false;
  }
  return true;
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

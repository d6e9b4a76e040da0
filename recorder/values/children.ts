import { plainFormOf } from './libraries/immutable-js.js';
import type { PathSegment } from './path.js';
import { createPlaceholder } from './placeholder.js';
import { ownValue } from './structure.js';
import { classify, errorText } from './classify.js';

export interface Child {
  /** Tells it from its siblings, and lasts from one state to the next. */
  readonly id: string;
  /** A property name or an index. For a Map's entry, see `key`. */
  readonly label: string;
  readonly value: unknown;
  /** The key of a Map's entry. */
  readonly key?: { readonly value: unknown };
  /** Undefined where no path leads: under a symbol, or into an error, bytes or a string. */
  readonly segment: PathSegment | undefined;
}

/** The content of a value, read one child at a time, so that a long list costs only what is seen. */
export interface Children {
  readonly count: number;
  /** An array that is listed by its keys, since it has holes. */
  readonly sparse?: boolean;
  at(index: number): Child;
  /** -1 if there is no such child. */
  indexOf(id: string): number;
}

const UNREADABLE = createPlaceholder('host', 'unreadable');
const HOLE = createPlaceholder('omitted', 'empty');
/** Beyond this length an array may be nearly all holes, and its keys are the shorter list. */
const LONGEST_DENSE = 5_000_000;

/** The position that an id names, or -1. Any id may be asked for, such as the `.5` of a property. */
function positionOf(id: string, count: number): number {
  return /^\d+$/.test(id) && Number(id) < count ? Number(id) : -1;
}

export function indexedChildren(count: number, at: (index: number) => Child): Children {
  return { count, at, indexOf: (id) => positionOf(id, count) };
}

export const NO_CHILDREN = indexedChildren(0, (index) => itemAt(index, undefined, undefined));

function itemAt(index: number, value: unknown, segment: PathSegment | undefined): Child {
  return { id: String(index), label: String(index), value, segment };
}

function read(owner: object, key: PropertyKey): unknown {
  try {
    return (ownValue(owner, key) ?? { value: HOLE }).value;
  } catch {
    return UNREADABLE;
  }
}

function propertiesOf(
  owner: object,
  toSegment: (key: string) => PathSegment,
  keys = Object.keys(owner),
  symbols = Object.getOwnPropertySymbols(owner).filter((symbol) =>
    Object.prototype.propertyIsEnumerable.call(owner, symbol),
  ),
): Children {
  return {
    count: keys.length + symbols.length,
    at(index) {
      const key = keys[index] ?? symbols[index - keys.length] ?? '';
      const value = read(owner, key);
      if (typeof key === 'string')
        return { id: `.${key}`, label: key, value, segment: toSegment(key) };
      return { id: String(index - keys.length), label: String(key), value, segment: undefined };
    },
    indexOf(id) {
      if (id.startsWith('.')) return keys.indexOf(id.slice(1));
      const position = positionOf(id, symbols.length);
      return position < 0 ? -1 : keys.length + position;
    },
  };
}

function itemsOf(array: unknown[]): Children {
  if (array.length > LONGEST_DENSE && !Object.hasOwn(array, LONGEST_DENSE)) {
    return {
      ...propertiesOf(array, (key) => (/^\d+$/.test(key) ? Number(key) : key)),
      sparse: true,
    };
  }
  return indexedChildren(array.length, (index) => itemAt(index, read(array, index), index));
}

function entriesOf(map: Map<unknown, unknown>): Children {
  let keys: unknown[] | undefined;
  const listKeys = () => (keys ??= [...Map.prototype.keys.call(map)]);
  return {
    count: map.size,
    at(index) {
      const key = listKeys()[index];
      const named = typeof key === 'string' || (typeof key === 'number' && Number.isFinite(key));
      return {
        id: named ? JSON.stringify(key) : `#${index}`,
        label: named ? String(key) : '',
        key: { value: key },
        value: Map.prototype.get.call(map, key),
        segment: named ? key : { position: index },
      };
    },
    indexOf(id) {
      if (!id.startsWith('#')) return /^["\d-]/.test(id) ? listKeys().indexOf(JSON.parse(id)) : -1;
      return positionOf(id.slice(1), map.size);
    },
  };
}

function membersOf(set: Set<unknown>): Children {
  let members: unknown[] | undefined;
  return indexedChildren(set.size, (index) => {
    members ??= [...Set.prototype.values.call(set)];
    return itemAt(index, members[index], { position: index });
  });
}

function elementsOf(bytes: ArrayBufferView | ArrayBuffer): Children {
  let elements = bytes as unknown as ArrayLike<unknown>;
  if (!ArrayBuffer.isView(bytes)) elements = new Uint8Array(bytes);
  else if (!('length' in bytes)) {
    elements = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }
  return indexedChildren(elements.length, (index) => itemAt(index, elements[index], undefined));
}

function partsOf(error: object): Children {
  const parts = errorFields(error).map(([label, value]): Child => ({
    id: `.${label}`,
    label,
    value,
    segment: undefined,
  }));
  return {
    count: parts.length,
    at: (index) => parts[index] ?? NO_CHILDREN.at(index),
    indexOf: (id) => parts.findIndex((part) => part.id === id),
  };
}

function errorFields(error: object): [string, unknown][] {
  const texts = (['name', 'message', 'stack'] as const)
    .map((field): [string, unknown] => [field, errorText(error, field)])
    .filter(([, text]) => text !== undefined);
  const others = Object.getOwnPropertyNames(error)
    .filter((key) => !/^(name|message|stack)$/.test(key))
    .map((key): [string, unknown] => [key, read(error, key)]);
  return [...texts, ...others];
}

function listChildren(value: object): Children {
  switch (classify(value).kind) {
    case 'object':
      return propertiesOf(value, (key) => key);
    case 'array':
      return itemsOf(value as unknown[]);
    case 'map':
      return entriesOf(value as Map<unknown, unknown>);
    case 'set':
      return membersOf(value as Set<unknown>);
    case 'bytes':
      return elementsOf(value as ArrayBuffer);
    case 'error':
      return partsOf(value);
    default:
      return NO_CHILDREN;
  }
}

/** Listing 100,000 keys takes a frame or two. States are immutable, so once is enough. */
const longLists = new WeakMap<object, Children>();
const LONG = 200;
const notedKeys = new WeakMap<object, readonly string[]>();

/** Spares listing a large object again, if whoever made it has all its keys at hand. */
export function noteKeys(owner: object, keys: string[]): void {
  if (classify(owner).kind !== 'object') return;
  notedKeys.set(owner, keys);
  longLists.set(
    owner,
    propertiesOf(owner, (key) => key, keys, []),
  );
}

export const keysOf = (owner: object): readonly string[] =>
  notedKeys.get(owner) ?? Object.keys(owner);

/** Never throws, and calls no getter. */
export function childrenOf(value: unknown): Children {
  if (typeof value !== 'object' || !value) return NO_CHILDREN;
  try {
    const content = plainFormOf(value);
    const children = longLists.get(content) ?? listChildren(content);
    if (children.count > LONG) longLists.set(content, children);
    return children;
  } catch {
    return NO_CHILDREN;
  }
}

/** The id of the child that a segment names. */
export function childIdAt(container: unknown, segment: PathSegment): string {
  const { kind } = classify(container);
  if (typeof segment === 'object') return `${kind === 'map' ? '#' : ''}${segment.position}`;
  if (kind === 'map') return JSON.stringify(segment);
  return kind === 'array' && !childrenOf(container).sparse ? String(segment) : `.${segment}`;
}

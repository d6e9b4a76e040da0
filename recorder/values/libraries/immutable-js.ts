// The collections of Immutable.js 3 to 5, read as the containers of the language.

import { setField } from '../set-field.js';
import { standInPrototype } from '../stand-in.js';

export type CollectionKind = 'object' | 'array' | 'map' | 'set';

/** The public methods that are used here. Each collection has those that fit its kind. */
export interface Collection {
  readonly size?: number;
  get(key: unknown): unknown;
  toSeq(): { forEach(visit: (value: unknown, key: unknown) => boolean): number };
}

export interface CollectionType {
  /** The container that it is read as. */
  readonly kind: CollectionKind;
  readonly className: string;
  /** Whether the order of its entries is part of its value. */
  readonly ordered: boolean;
}

const PREFIX = 'Immutable.';
const BASES: Record<CollectionKind, new () => object> = {
  object: Object,
  array: Array,
  map: Map,
  set: Set,
};
/** A smaller collection is quicker to list again than to remember. */
const LEAST_CACHED = 32;

/** Weak both ways: a history may hold a thousand forms of one large collection. */
const plainForms = new WeakMap<object, WeakRef<object>>();
const types = new WeakMap<object, CollectionType | undefined>();

const isMarked = (value: object, mark: string) => `@@__IMMUTABLE_${mark}__@@` in value;

function recordType(prototype: object): CollectionType {
  const { _name: given, constructor } = prototype as { _name?: unknown; constructor: Function };
  const name = typeof given === 'string' && given ? given : constructor.name;
  const className = `${PREFIX}Record${name && name !== 'Record' ? `(${name})` : ''}`;
  return { kind: 'object', className, ordered: true };
}

function readType(prototype: object): CollectionType | undefined {
  if (isMarked(prototype, 'RECORD')) return recordType(prototype);
  if (!isMarked(prototype, 'ITERABLE')) return undefined;
  // Version 3 has no mark for its Records.
  if ('_defaultValues' in prototype) return recordType(prototype);
  const ordered = isMarked(prototype, 'ORDERED');
  const type = (kind: CollectionKind, name: string) => ({
    kind,
    className: PREFIX + name,
    ordered,
  });
  if (isMarked(prototype, 'MAP')) return type('map', ordered ? 'OrderedMap' : 'Map');
  if (isMarked(prototype, 'SET')) return type('set', ordered ? 'OrderedSet' : 'Set');
  if (isMarked(prototype, 'LIST')) return type('array', 'List');
  return isMarked(prototype, 'STACK') ? type('array', 'Stack') : undefined;
}

/** Undefined for any other value, and for a Seq. */
export function collectionTypeOf(value: unknown): CollectionType | undefined {
  if (typeof value !== 'object' || !value) return undefined;
  const prototype: object | null = Object.getPrototypeOf(value);
  if (!prototype || prototype === Object.prototype || Array.isArray(value)) return undefined;
  if (!types.has(prototype)) types.set(prototype, readType(prototype));
  return types.get(prototype);
}

/** Reading a Seq would run the app's functions, and it may have no end. */
export function isSeq(value: object): boolean {
  return isMarked(value, 'SEQ');
}

/** After `asMutable`, a collection is changed in place. */
export function isMutable(collection: object): boolean {
  return Boolean((collection as { __ownerID?: unknown }).__ownerID);
}

export function isCollectionName(className: string): boolean {
  return className.startsWith(PREFIX);
}

/** Visits the first `most` entries. The key of a Set's member is the member. */
export function forEachEntry(
  collection: object,
  visit: (value: unknown, key: unknown) => void,
  most = Infinity,
): void {
  let count = 0;
  (collection as Collection).toSeq().forEach((value, key) => {
    visit(value, key);
    return ++count < most;
  });
}

function listEntries(collection: object, { kind, className }: CollectionType): object {
  const form = new BASES[kind]();
  forEachEntry(collection, (value, key) => {
    if (Array.isArray(form)) form.push(value);
    else if (form instanceof Map) form.set(key, value);
    else if (form instanceof Set) form.add(value);
    else setField(form, key as string, value);
  });
  return Object.setPrototypeOf(form, standInPrototype(className, BASES[kind]));
}

/**
 * A collection's entries in an object, array, Map or Set that bears its name, which is also how a
 * panel or a report holds it. Only the top level is converted. Any other value is given back.
 */
export function plainFormOf<Value>(value: Value): Value {
  const type = collectionTypeOf(value);
  if (!type) return value;
  const collection = value as Collection;
  const cached = plainForms.get(collection)?.deref();
  const form = cached ?? listEntries(collection, type);
  if (!cached && (collection.size ?? 0) >= LEAST_CACHED && !isMutable(collection))
    plainForms.set(collection, new WeakRef(form));
  return form as Value;
}

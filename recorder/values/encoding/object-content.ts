import type { DescribedKind } from '../describe.js';
import { plainFormOf } from '../libraries/immutable-js.js';
import { ownValue } from '../structure.js';
import { encodeBytes } from './bytes.js';
import type { ObjectKind } from './encoded-value.js';

/** Stands for an index at which an array has no item. */
export const HOLE = Symbol();

/** What an object's row holds after its head. Slots are read one by one, so that work can stop. */
export interface ObjectContent {
  readonly kind: ObjectKind;
  readonly length: number;
  slotAt(index: number): unknown;
}

/** Longer arrays are checked for being mostly holes. */
const LEAST_SPARSE_LENGTH = 10_000;
const INHERITED_BY_ERRORS = ['name', 'message', 'stack'];

function listed(kind: ObjectKind, slots: readonly unknown[]): ObjectContent {
  return { kind, length: slots.length, slotAt: (index) => slots[index] };
}

function keyed<Key>(
  kind: ObjectKind,
  keys: readonly Key[],
  read: (key: Key) => unknown,
): ObjectContent {
  const slotAt = (index: number) => (index % 2 ? read(keys[index >> 1] as Key) : keys[index >> 1]);
  return { kind, length: keys.length * 2, slotAt };
}

function arrayContent(items: readonly unknown[]): ObjectContent {
  const { length } = items;
  const isDense = [1, 2, 3].every((quarter) => Math.floor((length * quarter) / 4) in items);
  if (length <= LEAST_SPARSE_LENGTH || isDense) {
    return { kind: 'array', length, slotAt: (index) => (index in items ? items[index] : HOLE) };
  }
  const indexes = Object.keys(items).filter((key) => /^\d+$/.test(key));
  return listed('sparse', [length, ...indexes.flatMap((key) => [Number(key), items[Number(key)]])]);
}

/** Calls no getter of a plain object, but may throw, as on a proxy that has been revoked. */
export function contentOf(kind: DescribedKind, value: object): ObjectContent {
  const source = plainFormOf(value);
  switch (kind) {
    case 'array':
      return arrayContent(source as unknown[]);
    case 'object':
      return keyed(kind, Object.keys(source), (key) => ownValue(source, key)?.value);
    case 'error': {
      const hidden = ['cause', 'errors'].filter((key) => Object.hasOwn(source, key));
      const keys = new Set([...INHERITED_BY_ERRORS, ...hidden, ...Object.keys(source)]);
      return keyed(kind, [...keys], (key) =>
        INHERITED_BY_ERRORS.includes(key) ? Reflect.get(source, key) : ownValue(source, key)?.value,
      );
    }
    case 'map': {
      const map = source as Map<unknown, unknown>;
      return keyed(kind, [...map.keys()], (key) => map.get(key));
    }
    case 'set':
      return listed(kind, [...(source as Set<unknown>)]);
    case 'date':
      return listed(kind, [Date.prototype.getTime.call(source)]);
    case 'regexp':
      return listed(kind, [(source as RegExp).source, (source as RegExp).flags]);
    case 'url':
      return listed(kind, [(source as URL).href]);
    case 'bytes':
      return listed(kind, [encodeBytes(source as ArrayBuffer)]);
  }
}

import type { PlaceholderKind } from '../placeholder.js';

/**
 * A value as JSON. Objects go into one flat table and are named by their place in it, so shared
 * references, cycles and any depth of nesting need nothing special, and the app's keys are never
 * keys of a JSON object.
 */
export type EncodedValue =
  | string
  | number
  | boolean
  | null
  | [index: number]
  | [tag: 'cell', id: number]
  | [tag: 'undefined']
  | [tag: 'hole']
  | [tag: 'number', text: 'NaN' | 'Infinity' | '-Infinity' | '-0']
  | [tag: 'bigint', digits: string]
  | [tag: 'placeholder', kind: PlaceholderKind, label: string];

export type ObjectKind =
  /** Then keys and values in turn. */
  | 'object'
  /** Then the items. */
  | 'array'
  /** Then the length, and indexes and items in turn: an array that is mostly holes. */
  | 'sparse'
  /** Then keys and values in turn. */
  | 'map'
  /** Then the members. */
  | 'set'
  /** Then milliseconds since 1970. */
  | 'date'
  /** Then the source and the flags. */
  | 'regexp'
  /** Then the address. */
  | 'url'
  /** Then the bytes in Base64. The class is `Uint8Array`, `ArrayBuffer` and so on. */
  | 'bytes'
  /** As an object, with `name`, `message`, `stack` and any `cause` among its keys. */
  | 'error';

/**
 * The kind alone; or with a class name, null for none; and with an id if the object is a cell.
 * An object with no prototype has the class name `''`.
 */
export type ObjectHead = ObjectKind | [kind: ObjectKind, className: string | null, cell?: number];

export type EncodedObject = [head: ObjectHead, ...content: EncodedValue[]];

/** One value with the objects that it needs. */
export interface PackedValue {
  value: EncodedValue;
  objects: EncodedObject[];
}

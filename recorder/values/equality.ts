import { classWithPrivateFields, isObject } from '../../core/tooling.js';
import { runAtOnce, type Work } from '../work.js';
import { describe } from './describe.js';
import { isFields, type Fields } from './fields.js';
import { libraryValueOf } from './libraries/dates-and-numbers.js';
import { collectionChanges } from './libraries/immutable-js-changes.js';
import { plainFormOf } from './libraries/immutable-js.js';
import { readSlots, type SlotReader } from './slot-reader.js';
import { structureOf } from './structure.js';

interface ComparisonOptions {
  /** Gives the container that an object stands for. */
  readonly resolve?: (value: object) => object;
  /**
   * The values are the app's own, not recorded ones. Their getters are read, and the order of keys
   * does not count, since a store that merges a state keeps its own order.
   */
  readonly live?: boolean;
}

/** The values to compare in two objects, index by index. */
type Slots = readonly [SlotReader, SlotReader];

const PAUSE_EVERY = 1024;

function bytesOf(value: ArrayBuffer | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value);
}

/** A library's date or number is its text. Its fields also hold caches and settings. */
function textSlots(value: object): [string] | undefined {
  const known = libraryValueOf(value);
  return known && [known.text];
}

/** What tells two values of a kind apart that paths do not lead into. */
function leafSlots(value: object): SlotReader | undefined {
  const description = describe(value);
  switch (description.kind) {
    case 'date':
      return [Number(value)];
    case 'regexp':
    case 'url':
      return [String(value as RegExp | URL)];
    case 'bytes':
      // A buffer that has been transferred is empty, and cannot be viewed.
      return (value as ArrayBuffer).byteLength ? bytesOf(value as ArrayBuffer) : [];
    case 'error':
      return [(value as Error).name, (value as Error).message, (value as Error).stack];
    case 'object':
      return textSlots(value);
    case 'placeholder':
      if (description.placeholder.label.startsWith('Temporal.'))
        return [description.placeholder.label];
      // A mirror has a new placeholder each time that the same function is sent.
      return description.placeholder === value ? Object.values(description.placeholder) : undefined;
    default:
      return undefined;
  }
}

function liveFieldSlots(first: object, second: object): Slots | undefined {
  const keys = Object.keys(first);
  const otherKeys = Object.keys(second);
  const isShared = (key: string, index: number) =>
    key === otherKeys[index] || Object.hasOwn(second, key);
  if (keys.length !== otherKeys.length || !keys.every(isShared)) return undefined;
  // An instance that shows no field keeps its content somewhere else, as in a WeakMap.
  if (keys.length === 0 && !isFields(first)) return undefined;
  const valuesOf = (owner: object) => keys.map((key) => (owner as Fields)[key]);
  return [valuesOf(first), valuesOf(second)];
}

/** Undefined if the two differ in type or shape, or cannot be read and so may differ. */
function slotsToCompare(one: object, other: object, live: boolean): Slots | undefined {
  const kind = structureOf(one);
  if (kind !== structureOf(other)) return undefined;
  const changes = kind && collectionChanges(one, other);
  if (changes?.every((change) => change.kind === 'changed'))
    return [changes.map(({ before }) => before), changes.map(({ after }) => after)];
  if (changes && (one as Set<unknown>).size !== (other as Set<unknown>).size) return undefined;
  const [first, second] = kind ? [plainFormOf(one), plainFormOf(other)] : [one, other];
  const sameType = () => Object.getPrototypeOf(first) === Object.getPrototypeOf(second);
  if (!kind) {
    const [left, right] = [leafSlots(first), leafSlots(second)];
    return left && right && sameType() ? [left, right] : undefined;
  }
  if (!sameType() || classWithPrivateFields(first)) return undefined;
  // The app's own values are compared in full, since their settings are part of the state too.
  const text = kind === 'object' && !live && textSlots(first);
  if (text) return [text, textSlots(second) ?? []];
  if (live && kind === 'object') return liveFieldSlots(first, second);
  return [readSlots(first), readSlots(second)];
}

/**
 * Whether two values have the same types and content. It skips what they share, so it costs as much
 * as they differ, and it ends on cycles and at any depth.
 */
export function equalValues(first: unknown, second: unknown, options?: ComparisonOptions): boolean {
  return Object.is(first, second) || runAtOnce(equalInSlices(first, second, options));
}

/** The same, with pauses. */
export function* equalInSlices(
  first: unknown,
  second: unknown,
  { resolve = (value) => value, live = false }: ComparisonOptions = {},
): Work<boolean> {
  if (Object.is(first, second)) return true;
  let looks = 0;
  const pairs = [[first, second]];
  const compared = new Map<object, object[]>();
  for (let pair = pairs.pop(); pair; pair = pairs.pop()) {
    const [one, other] = pair;
    if (!isObject(one) || !isObject(other)) return false;
    if (compared.get(one)?.includes(other)) continue;
    if (!compared.get(one)?.push(other)) compared.set(one, [other]);
    const slots = slotsToCompare(resolve(one), resolve(other), live);
    if (!slots || slots[0].length !== slots[1].length) return false;
    const [left, right] = slots;
    for (let index = 0; index < left.length; index++) {
      if (++looks % PAUSE_EVERY === 0) yield;
      const mine = left.at(index);
      const theirs = right.at(index);
      if (Object.is(mine, theirs)) continue;
      if (!isObject(mine)) return false;
      pairs.push([mine, theirs]);
    }
  }
  return true;
}

/** For the state of another library's store, as the app holds it. */
export function equalLiveValues(first: unknown, second: unknown): boolean {
  return equalValues(first, second, { live: true });
}

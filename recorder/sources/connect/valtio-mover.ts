import { equalLiveValues } from '../../values/equality.js';
import { isFields, type Fields } from '../../values/fields.js';
import { idOf } from '../../values/item-identity.js';
import { whileReplaced } from '../while-replaced.js';
import type { Client } from './client.js';
import { DOES_NOT_LISTEN, type Move, type Moved, type Mover } from './mover.js';

type Undo = () => void;

/** Valtio copies plain data and class instances into a snapshot, the second with read-only fields. */
function isTracked(value: unknown): value is Fields {
  if (Array.isArray(value) || isFields(value)) return true;
  if (typeof value !== 'object' || !value) return false;
  const [key] = Object.keys(value);
  return key !== undefined && Object.getOwnPropertyDescriptor(value, key)?.writable === false;
}

/** A copy that the app can write to, and that shares nothing writable with the history. */
function writableCopy(value: unknown, copies = new Map<unknown, unknown>()): unknown {
  if (!isTracked(value)) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = (Array.isArray(value) ? [] : Object.create(Object.getPrototypeOf(value))) as Fields;
  copies.set(value, copy);
  for (const key of Object.keys(value)) copy[key] = writableCopy(value[key], copies);
  return copy;
}

/** Makes a proxy equal `wanted` by writing only where it differs, and notes how to undo each write. */
function writeInPlace(proxy: Fields, wanted: Fields, undo: Undo[], seen = new Set<object>()): void {
  if (seen.has(proxy)) return;
  seen.add(proxy);
  const { length } = proxy;
  if (Array.isArray(proxy)) undo.push(() => (proxy.length = length as number));
  for (const key of new Set([...Object.keys(proxy), ...Object.keys(wanted)])) {
    const own = Object.getOwnPropertyDescriptor(proxy, key);
    if (own?.get) continue;
    const [held, value] = [proxy[key], wanted[key]];
    const isWanted = Object.hasOwn(wanted, key);
    if (isTracked(value) && isFormOf(held, value)) writeInPlace(held, value, undo, seen);
    else if (!own || !isWanted || !equalLiveValues(held, value)) {
      undo.push(() => (own ? (proxy[key] = held) : delete proxy[key]));
      if (isWanted) proxy[key] = writableCopy(value);
      else delete proxy[key];
    }
  }
  if (Array.isArray(proxy)) proxy.length = wanted.length as number;
}

/** These keep their content in fields that are not listed, so the history does not have it. */
function hasCollection(value: unknown, seen = new Set<unknown>()): boolean {
  if (!isTracked(value) || seen.has(value)) return false;
  seen.add(value);
  const tag: unknown = Reflect.get(value, Symbol.toStringTag);
  if (tag === 'Map' || tag === 'Set') return true;
  return Object.values(value).some((child) => hasCollection(child, seen));
}

function isFormOf(held: unknown, value: Fields): held is Fields {
  if (typeof held !== 'object' || !held) return false;
  return Object.getPrototypeOf(held) === Object.getPrototypeOf(value) && idOf(held) === idOf(value);
}

/**
 * Valtio takes a jump with `Object.assign`, which would cut off every nested proxy that the app holds
 * or has subscribed to. In place of that call the past is written where it differs, and later undone.
 */
export class ValtioMover implements Mover {
  readonly reportsAtOnce = false;
  readonly #client: Client;
  #undo: Undo[] = [];

  constructor(client: Client) {
    this.#client = client;
  }

  move(move: Move): Moved {
    const { live, wanted } = move;
    if (wanted === live || !hasCollection([live, wanted])) return this.#write(move);
    const refused = 'it has a proxyMap or a proxySet, whose content is not recorded';
    return { ...this.#write({ ...move, wanted: live }), refused };
  }

  #write({ actual, live, wanted, lasting }: Move): Moved {
    if (this.#undo.length === 0 && equalLiveValues(actual, wanted)) return { state: actual };
    let moved = false;
    const write = (proxy: Fields): void => {
      moved = true;
      for (const undo of this.#undo.splice(0).reverse()) undo();
      // The app may have written since.
      writeInPlace(proxy, live as Fields, []);
      if (wanted !== live) writeInPlace(proxy, wanted as Fields, lasting ? [] : this.#undo);
      // It leaves the next change unreported, taking it for the jump. So there must be one.
      proxy['dataflow-kit'] = true;
      delete proxy['dataflow-kit'];
    };
    whileReplaced(
      Object,
      'assign',
      (restore) => ({ value: (proxy: Fields) => (restore(), write(proxy)) }),
      () => this.#client.command({ type: 'JUMP_TO_STATE' }, () => '{}'),
    );
    return moved ? { state: wanted } : { state: actual, refused: DOES_NOT_LISTEN };
  }
}

import {
  acceptSnapshot,
  mayCache,
  takeSnapshot,
  type ContainerKind,
  type StateNode,
} from '../../core/tooling.js';
import { noteKeys } from '../values/children.js';
import type { Work } from '../work.js';
import { Cell } from './cell.js';

/** Copying an object with 100,000 keys takes several frames. One with this many takes a millisecond. */
const LARGE = 2000;
const PAUSE_EVERY = 256;
/** Deeper cells are left to the ordinary snapshot code, which needs no recursion. */
const MOST_DEPTH = 30;

type Fields = Record<string, unknown>;

/** A container's keys, and its values to match. A Set's members are both. */
interface Listing {
  readonly keys: unknown[];
  readonly at: (key: unknown) => unknown;
}

function listOf(kind: ContainerKind, content: object): Listing {
  if (kind === 'object')
    return { keys: Object.keys(content), at: (key) => (content as Fields)[key as string] };
  const collection = content as Map<unknown, unknown> | Set<unknown>;
  const at = (key: unknown) => (collection instanceof Map ? collection.get(key) : key);
  return { keys: [...collection.keys()], at };
}

/** A copy of a large object, Map or Set, with each slot converted. */
function* copyOf(
  kind: ContainerKind,
  source: object,
  { keys, at }: Listing,
  convert: (slot: unknown) => unknown,
): Work<object> {
  // While an object has no prototype, an assignment can meet no setter.
  const copy: object =
    kind === 'map' ? new Map() : kind === 'set' ? new Set() : Object.create(null);
  for (const [index, key] of keys.entries()) {
    if (index % PAUSE_EVERY === 0) yield;
    if (copy instanceof Map) copy.set(convert(key), convert(at(key)));
    else if (copy instanceof Set) copy.add(convert(key));
    else (copy as Fields)[key as string] = convert(at(key));
  }
  return kind === 'object' ? Object.setPrototypeOf(copy, Object.getPrototypeOf(source)) : copy;
}

/** Arrays are copied in one piece, which is quick at any length. */
const isKeyed = ({ kind, irregular }: Cell) => !irregular && kind !== 'array' && kind !== 'date';

/** Undefined where `copyContainer` is quick enough. */
export function* copyIfLarge(cell: Cell, source: object): Work<object | undefined> {
  const list = isKeyed(cell) && listOf(cell.kind, source);
  if (!list || list.keys.length < LARGE) return undefined;
  return yield* copyOf(cell.kind, source, list, (slot) => slot);
}

/**
 * Brings a cell's snapshot up to date from the leaves up, so that it can pause. Whoever runs it must
 * drop it if any cell is changed or read meanwhile. What it has done until then stays valid.
 */
export function* snapshotInSlices(cell: Cell, orphans: StateNode[], way: Cell[] = []): Work<void> {
  const { kind, content } = cell;
  // An instance that caches passes that on to its children, so it must come before them.
  const caches = cell.caches || (kind === 'object' && mayCache(content));
  if (caches || cell.irregular || kind === 'date' || way.length > MOST_DEPTH || way.includes(cell))
    return void takeSnapshot(cell, orphans);

  const list = isKeyed(cell) && listOf(kind, content);
  const slots = list ? list.keys : (content as unknown[]);
  way.push(cell);
  for (let index = 0; index < slots.length; index++) {
    if (index % PAUSE_EVERY === 0 && slots.length > PAUSE_EVERY) yield;
    const child = list ? list.at(slots[index]) : slots[index];
    if (!Cell.is(child) || !child.stale) continue;
    yield* snapshotInSlices(child, orphans, way);
    if (child.heldSlots) yield;
  }
  way.pop();
  if (list && slots.length >= LARGE) yield* snapshotLarge(cell, list, orphans);
  else takeSnapshot(cell, orphans);
}

function* snapshotLarge(cell: Cell, list: Listing, orphans: StateNode[]): Work<void> {
  const children: Cell[] = [];
  const snapshot = yield* copyOf(cell.kind, cell.content, list, (slot) => {
    if (!Cell.is(slot)) return slot;
    children.push(slot);
    return takeSnapshot(slot, orphans);
  });
  // A child that leads back to this cell has made its snapshot already.
  if (cell.stale) acceptSnapshot(cell, snapshot, children, orphans);
  if (cell.kind === 'object') noteKeys(cell.lastSnapshot as object, list.keys as string[]);
}

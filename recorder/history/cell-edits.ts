import type { ContainerKind } from '../../core/tooling.js';
import type { Moment } from './entry.js';
import { applyEdit, setSlot, type Edit, type TimedEdit } from './edit.js';

/**
 * The edits of one cell, oldest first, three slots each: the moment, then the key and value of a
 * `set`, or else `OTHER` and the edit. A long jump replays thousands of cells, and the time for that
 * goes into fetching memory, so each cell has what it needs in one place and not in its patches.
 */
export type CellEdits = unknown[];

export type Fields = Record<string, unknown>;

const SLOTS = 3;
const OTHER = Symbol();

export function slotsFor(patch: TimedEdit): CellEdits {
  return patch.kind === 'set'
    ? [patch.moment, patch.key, patch.value]
    : [patch.moment, OTHER, patch];
}

export function momentAt(edits: CellEdits, index: number): Moment | undefined {
  return edits[index * SLOTS] as Moment | undefined;
}

/** How many of the edits are at or before `moment`. */
export function countEdits(edits: CellEdits, moment: Moment): number {
  let low = 0;
  for (let high = edits.length / SLOTS; low < high;) {
    const middle = (low + high) >>> 1;
    if ((edits[middle * SLOTS] as Moment) <= moment) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function sliceEdits(edits: CellEdits, start: number, end = Infinity): CellEdits {
  return edits.slice(start * SLOTS, end * SLOTS);
}

/** Returns the content after the edit at `index`, which may be `content` itself, changed. */
export function applyEditAt(
  edits: CellEdits,
  index: number,
  kind: ContainerKind,
  content: object,
  irregular: boolean,
): object {
  const key = edits[index * SLOTS + 1];
  const value = edits[index * SLOTS + 2];
  if (key === OTHER) return applyEdit(kind, content, irregular, value as Edit);
  setSlot(kind, content, key, value, irregular);
  return content;
}

/** Whether an edit gives a new value to one of the fields that `first` has. */
export function setsFieldOf(first: object, edit: Edit): boolean {
  return edit.kind === 'set' && Object.hasOwn(first, edit.key as PropertyKey);
}

/**
 * Takes `fields` from `applied` edits to `wanted` ones, forward or back, where every edit sets a
 * field of `first`. Returns whether they differ.
 */
export function moveFields(
  edits: CellEdits,
  applied: number,
  wanted: number,
  fields: Fields,
  first: Fields,
): boolean {
  let differs = false;
  let done: unknown;
  for (let index = Math.min(applied, wanted); index < Math.max(applied, wanted); index++) {
    const key = edits[index * SLOTS + 1] as string;
    if (key === done) continue;
    done = key;
    let last = wanted - 1;
    while (last >= 0 && edits[last * SLOTS + 1] !== key) last--;
    const value = last < 0 ? first[key] : edits[last * SLOTS + 2];
    if (Object.is(fields[key], value)) continue;
    fields[key] = value;
    differs = true;
  }
  return differs;
}

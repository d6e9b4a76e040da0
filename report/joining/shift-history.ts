import { VALUE_FIELDS } from '../../recorder/history/entry.js';
import type {
  EncodedEntry,
  EncodedPatch,
} from '../../recorder/protocol/batches/encoded-history.js';
import type { EncodedObject, EncodedValue } from '../../recorder/values/encoding/encoded-value.js';
import type { ReportHistory } from '../format/report.js';

/** What is added to each kind of number in a history, so that it can follow another. */
export interface Shift {
  readonly moment: number;
  readonly entry: number;
  readonly event: number;
  readonly object: number;
  readonly cell: number;
  readonly callSite: number;
}

const highest = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b), 0);

/** Leaves room for one more event in between. */
export function shiftAfter({
  now,
  entries,
  events = [],
  objects,
  steps,
  callSites,
}: ReportHistory): Shift {
  const cells = [
    ...objects.map(([head]) => (Array.isArray(head) ? (head[2] ?? 0) : 0)),
    ...steps.flatMap(({ patches }) => patches.map((patch) => (patch[1] === 'open' ? patch[3] : 0))),
  ];
  return {
    moment: now + 1,
    entry: highest([...entries.map(({ id }) => id), ...steps.map(({ entry = 0 }) => entry)]),
    event: highest(events.map(({ id }) => id)) + 1,
    object: objects.length,
    cell: highest(cells) + 1,
    callSite: callSites.length,
  };
}

/** A copy in which the named fields, where they are present, are higher by their amounts. */
export function raised<Item extends object>(
  item: Item,
  amounts: { [Key in keyof Item]?: number },
): Item {
  const copy = { ...item } as Record<string, unknown>;
  for (const [key, amount] of Object.entries(amounts))
    if (typeof copy[key] === 'number') copy[key] += amount as number;
  return copy as Item;
}

function shiftValue(value: EncodedValue, by: Shift): EncodedValue {
  if (!Array.isArray(value)) return value;
  if (typeof value[0] === 'number') return [value[0] + by.object];
  return value[0] === 'cell' ? ['cell', value[1] + by.cell] : value;
}

function shiftObject([head, ...content]: EncodedObject, by: Shift): EncodedObject {
  const values = content.map((value) => shiftValue(value, by));
  if (!Array.isArray(head) || head[2] === undefined) return [head, ...values];
  return [[head[0], head[1], head[2] + by.cell], ...values];
}

function shiftPatch(patch: EncodedPatch, by: Shift): EncodedPatch {
  const cell = patch[0] + by.cell;
  const value = (each: EncodedValue) => shiftValue(each, by);
  switch (patch[1]) {
    case 'set':
      return [cell, 'set', value(patch[2]), value(patch[3])];
    case 'delete':
    case 'replace':
      return [cell, patch[1], value(patch[2])];
    case 'splice':
      return [cell, 'splice', patch[2], patch[3], patch[4].map(value)];
    case 'arrange':
      return [
        cell,
        'arrange',
        patch[2].map((part) => ('item' in part ? { item: value(part.item) } : part)),
      ];
    case 'open':
      return [cell, 'open', value(patch[2]), patch[3] + by.cell];
  }
}

function shiftEntry(entry: EncodedEntry, by: Shift): EncodedEntry {
  const { moment, entry: id, callSite } = by;
  const copy = raised(entry, {
    id,
    parentId: id,
    retryOf: id,
    start: moment,
    end: moment,
    callSite,
  });
  for (const field of VALUE_FIELDS) {
    const value = entry[field];
    if (value !== undefined) copy[field] = shiftValue(value, by);
  }
  if (entry.candidates) copy.candidates = entry.candidates.map((each) => each + id);
  if (entry.actions) copy.actions = entry.actions.map((action) => raised(action, { moment }));
  return copy;
}

export function shiftHistory(history: ReportHistory, by: Shift): ReportHistory {
  const { moment, entry } = by;
  const { status } = history;
  const shiftIds = (ids: readonly number[]) => ids.map((id) => id + entry);
  return {
    ...raised(history, { horizon: moment, now: moment }),
    objects: history.objects.map((object) => shiftObject(object, by)),
    roots: history.roots.map(({ store, root }) => ({ store, root: shiftValue(root, by) })),
    entries: history.entries.map((each) => shiftEntry(each, by)),
    steps: history.steps.map((step) => ({
      ...raised(step, { entry, before: moment, after: moment }),
      patches: step.patches.map((patch) => shiftPatch(patch, by)),
    })),
    events: (history.events ?? []).map((event) =>
      raised(event, { id: by.event, moment, entryId: entry }),
    ),
    status: {
      ...status,
      leftOut: shiftIds(status.leftOut),
      insights: status.insights.map((insight) => ({
        ...insight,
        id: `${moment} ${insight.id}`,
        entryIds: shiftIds(insight.entryIds),
      })),
    },
  };
}

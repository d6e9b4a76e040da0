import * as v from 'valibot';
import { ABILITIES } from '../../history/status.js';
import { forEachOf, type Work } from '../../work.js';
import { malformed } from '../../values/encoding/value-decoder.js';

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const time = v.pipe(v.number(), v.finite());
const flag = v.optional(v.boolean(), false);
/** A list whose items the decoder checks as it reads them. */
const list = v.custom<unknown[]>(Array.isArray, 'Expected a list');

const segment = v.union([v.string(), v.number(), v.object({ position: count })]);

const entry = v.object({
  id: count,
  store: v.string(),
  type: v.string(),
  kind: v.picklist(['action', 'dispatch', 'worker', 'reset', 'write', 'edit', 'restore']),
  status: v.picklist(['loading', 'success', 'error', 'cancelled', 'skipped']),
  // Within the range of a Date, so that any view can format it.
  startedAt: v.pipe(time, v.minValue(0), v.maxValue(8.64e15)),
  duration: v.optional(v.pipe(time, v.minValue(0))),
  start: count,
  end: v.optional(count),
  parentId: v.optional(count),
  trigger: v.optional(v.object({ event: v.string(), target: v.string() })),
  renders: v.optional(
    v.array(v.object({ component: v.string(), count, paths: v.array(v.array(segment)) })),
  ),
  payload: v.optional(v.unknown()),
  key: v.optional(v.unknown()),
  args: v.optional(v.unknown()),
  argumentNames: v.optional(v.array(v.string())),
  result: v.optional(v.unknown()),
  meta: v.optional(v.unknown()),
  error: v.optional(v.unknown()),
  callSite: v.optional(count),
  retryable: flag,
  cancellable: flag,
  retryOf: v.optional(count),
  candidates: v.optional(v.array(count)),
  actions: v.optional(v.array(v.object({ type: v.string(), moment: count }))),
  wroteLate: flag,
  missedState: flag,
});

/** A later release may know more kinds of store and insight, more abilities and more thresholds. */
const status = v.object({
  stores: v.array(
    v.object({
      name: v.string(),
      kind: v.string(),
      variant: v.exactOptional(v.string()),
      closed: v.boolean(),
      abilities: v.pipe(
        v.array(v.string()),
        v.transform((names) => ABILITIES.filter((name) => names.includes(name))),
      ),
    }),
  ),
  travel: v.optional(
    v.variant('to', [
      v.object({ to: v.literal('entry'), entryId: count }),
      v.object({ to: v.literal('moment'), moment: count }),
      v.object({ to: v.literal('states'), label: v.string() }),
    ]),
  ),
  travelNotes: v.array(v.string()),
  paused: v.boolean(),
  screen: v.exactOptional(v.picklist(['recording', 'stopped'])),
  muted: v.array(v.string()),
  leftOut: v.array(count),
  trimmed: count,
  insights: v.array(
    v.object({
      id: v.string(),
      kind: v.string(),
      variant: v.exactOptional(v.string()),
      message: v.string(),
      suggestion: v.string(),
      entryIds: v.array(count),
      count,
    }),
  ),
  thresholds: v.record(v.string(), v.number()),
});

const step = v.object({
  entry: v.optional(count),
  store: v.optional(v.string()),
  before: count,
  after: count,
  patches: list,
});

const pageEvent = v.object({
  id: count,
  kind: v.string(),
  at: v.pipe(time, v.minValue(0), v.maxValue(8.64e15)),
  moment: count,
  text: v.string(),
  entryId: v.exactOptional(count),
  method: v.exactOptional(v.string()),
  status: v.exactOptional(count),
  duration: v.exactOptional(v.pipe(time, v.minValue(0))),
  failure: v.exactOptional(v.string()),
  detail: v.exactOptional(v.string()),
});

const batch = v.object({
  objects: list,
  roots: v.array(v.object({ store: v.string(), root: v.unknown() })),
  entries: list,
  callSites: v.array(v.string()),
  steps: list,
  events: v.optional(v.array(pageEvent), []),
  firstEvent: v.optional(count, 0),
  horizon: count,
  now: count,
  status: v.optional(status),
  removed: v.optional(v.array(count)),
  forget: v.optional(v.array(count)),
});

export type CheckedEntry = v.InferOutput<typeof entry>;
export type CheckedStep = v.InferOutput<typeof step>;
export type CheckedBatch = Omit<v.InferOutput<typeof batch>, 'entries' | 'steps'> & {
  entries: CheckedEntry[];
  steps: CheckedStep[];
};

function check<Schema extends v.GenericSchema>(
  schema: Schema,
  data: unknown,
  place: readonly (string | number)[],
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, data, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const field = [...place, v.getDotPath(issue) ?? []].flat().join('.') || 'the history';
  return malformed(`${field} is missing or wrong (expected ${issue.expected ?? issue.type})`);
}

/** Checks all of a batch but its values and patches, and names the first field that is wrong. */
export function* checkBatch(data: unknown): Work<CheckedBatch> {
  const outline = check(batch, data, []);
  const checked: CheckedBatch = { ...outline, entries: [], steps: [] };
  yield* forEachOf(outline.entries, (item, index) =>
    checked.entries.push(check(entry, item, ['entries', index])),
  );
  yield* forEachOf(outline.steps, (item, index) =>
    checked.steps.push(check(step, item, ['steps', index])),
  );
  return checked;
}

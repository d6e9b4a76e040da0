import * as v from 'valibot';

const entryId = v.pipe(v.number(), v.integer());
const path = v.array(v.union([v.string(), v.number(), v.object({ position: v.number() })]));
const threshold = v.exactOptional(v.pipe(v.number(), v.gtValue(0)));
/** States by store name, decoded from a report: the page revives their classes and functions. */
const states = v.array(v.object({ store: v.string(), state: v.unknown() }));

/** All that a view can ask of the page. Values are real ones; a transport encodes them. */
export const commandSchema = v.variant('kind', [
  v.object({ kind: v.literal('travel'), entryId }),
  v.object({ kind: v.literal('back-to-live') }),
  v.object({ kind: v.literal('restore'), entryId }),
  v.object({ kind: v.literal('retry'), entryId, args: v.exactOptional(v.array(v.unknown())) }),
  v.object({ kind: v.literal('cancel'), entryId }),
  v.object({ kind: v.literal('edit'), store: v.string(), path, value: v.unknown() }),
  v.object({ kind: v.literal('mute'), type: v.string(), muted: v.boolean() }),
  v.object({ kind: v.literal('pause'), paused: v.boolean() }),
  v.object({ kind: v.literal('clear') }),
  v.object({ kind: v.literal('dismiss-insight'), id: v.string() }),
  v.object({
    kind: v.literal('set-thresholds'),
    // All that the user has chosen. The others go back to the app's options.
    thresholds: v.object({
      slowMs: threshold,
      rapidFire: threshold,
      rapidFireSync: threshold,
      repeatedFailure: threshold,
      excessiveRenders: threshold,
    }),
  }),
  v.object({ kind: v.literal('dispatch'), store: v.string(), action: v.unknown() }),
  v.object({ kind: v.literal('leave-out'), entryId, leftOut: v.boolean() }),
  v.object({ kind: v.literal('show-states'), label: v.string(), states }),
  /** Makes whatever the app shows now its live state. */
  v.object({ kind: v.literal('restore-shown') }),
  /** The report's share of the page: see `report/`. */
  v.object({ kind: v.literal('report'), request: v.unknown() }),
]);

export type Command = v.InferOutput<typeof commandSchema>;

export type CommandOf<Kind extends Command['kind']> = Extract<Command, { kind: Kind }>;

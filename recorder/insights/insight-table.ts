import * as v from 'valibot';
import type { Insight } from '../history/status.js';
import type { InsightDefinition } from './detector.js';
import { equalSelection } from './equal-selection.js';
import { excessiveRenders } from './excessive-renders.js';
import { race } from './race.js';
import { rapidFire } from './rapid-fire.js';
import { repeatedFailure } from './repeated-failure.js';
import { slow } from './slow.js';
import { writeAfterCancel } from './write-after-cancel.js';

/** The insights that have a kind of their own. Programs handle each by name, so none is added. */
const BY_KIND = {
  slow,
  'rapid-fire': rapidFire,
  'repeated-failure': repeatedFailure,
  'excessive-renders': excessiveRenders,
  race,
  'write-after-cancel': writeAfterCancel,
};

/** Every other insight, with the kind that it is listed under. Its key is its `variant`. */
const VARIANTS = {
  'equal-selection': { ...equalSelection, variantOf: 'excessive-renders' },
} as const satisfies Record<string, { variantOf: InsightKind }>;

/** Its keys, and the names of thresholds, are public and are in reports. */
const TABLE = { ...BY_KIND, ...VARIANTS };

type ThresholdOf<Row> = Row extends InsightDefinition<infer Name> ? Name : never;

const kindsIn = <Kind extends string>(table: Record<Kind, unknown>) => Object.keys(table) as Kind[];

const thresholdsIn = <Row extends InsightDefinition>(rows: readonly Row[]) =>
  rows.flatMap((row) => Object.keys(row.thresholds ?? {})) as ThresholdOf<Row>[];

// The public types come from these lists, so that they hold names and nothing of the detectors.
const KINDS = kindsIn(BY_KIND);
const THRESHOLD_NAMES = thresholdsIn(Object.values(TABLE));

export type InsightKind = (typeof KINDS)[number];
export type ThresholdName = (typeof THRESHOLD_NAMES)[number];

/** The limits past which something is reported. docs/inspector.md explains each. */
export interface InsightThresholds extends Readonly<Record<ThresholdName, number>> {}

/** A problem that the inspector has found, with the entries that show it. */
export interface RecordedInsight {
  /** A report from a later release may hold other kinds too. */
  readonly kind: InsightKind;
  /** Tells apart the insights of one kind, as `equal-selection` does in `excessive-renders`. */
  readonly variant?: string;
  readonly message: string;
  readonly entryIds: readonly number[];
}

type Row = InsightDefinition<string> & { readonly variantOf?: InsightKind };

/** By variant, or else by kind. */
export const INSIGHTS: ReadonlyMap<string, Row> = new Map(Object.entries(TABLE));

/** What a program is told of an insight. */
export function toRecordedInsight({ kind, variant, message, entryIds }: Insight): RecordedInsight {
  return {
    kind: kind as InsightKind,
    ...(variant !== undefined && { variant }),
    message,
    entryIds,
  };
}

const declared = Object.assign({}, ...[...INSIGHTS.values()].map((row) => row.thresholds));

export const THRESHOLDS = THRESHOLD_NAMES.map((name) => ({
  name,
  ...(declared[name] as { initial: number; label: string }),
}));

function forEachThreshold<Value>(valueOf: (initial: number) => Value) {
  const pairs = THRESHOLDS.map(({ name, initial }) => [name, valueOf(initial)]);
  return Object.fromEntries(pairs) as Record<ThresholdName, Value>;
}

export const DEFAULT_THRESHOLDS: InsightThresholds = forEachThreshold((initial) => initial);

/** The thresholds that the user has changed. */
export const chosenThresholdsSchema = v.object(
  forEachThreshold(() => v.exactOptional(v.pipe(v.number(), v.gtValue(0)))),
);

import type { StoreKind } from '../../../core/tooling.js';
import type { EntryKind, EntryStatus, Moment, Trigger } from '../../history/entry.js';
import type { PageEvent } from '../../history/page-events.js';
import type { HistoryStatus, Insight, StoreInfo } from '../../history/status.js';
import type { InsightKind, InsightThresholds } from '../../insights/insight-table.js';
import type { EncodedObject, EncodedValue } from '../../values/encoding/encoded-value.js';
import type { PathSegment } from '../../values/path.js';

/** An entry whose values point into its batch's objects. A missing field is undefined or false. */
export interface EncodedEntry {
  id: number;
  store: string;
  type: string;
  kind: EntryKind;
  status: EntryStatus;
  startedAt: number;
  duration?: number;
  start: Moment;
  end?: Moment;
  parentId?: number;
  trigger?: Trigger;
  renders?: { component: string; count: number; paths: PathSegment[][] }[];
  payload?: EncodedValue;
  key?: EncodedValue;
  args?: EncodedValue;
  argumentNames?: readonly string[];
  result?: EncodedValue;
  meta?: EncodedValue;
  error?: EncodedValue;
  /** An index into the batch's `callSites`. */
  callSite?: number;
  retryable?: true;
  cancellable?: true;
  retryOf?: number;
  candidates?: readonly number[];
  actions?: { type: string; moment: Moment }[];
  wroteLate?: true;
  missedState?: true;
}

/** One change to the cell whose id is `cell`. A Set's member is a `key`, with the value null. */
export type EncodedPatch =
  | [cell: number, kind: 'set', key: EncodedValue, value: EncodedValue]
  | [cell: number, kind: 'delete', key: EncodedValue]
  | [cell: number, kind: 'splice', index: number, removed: number, items: EncodedValue[]]
  /** New content, as an object of the cell's own kind. */
  | [cell: number, kind: 'replace', content: EncodedValue]
  /** A new array made of ranges `[from, count]` of the old one and of new items `{ item }`. */
  | [cell: number, kind: 'arrange', parts: ([number, number] | { item: EncodedValue })[]]
  /** The plain value under `key` becomes the cell `child`, unchanged, so that it can be patched. */
  | [cell: number, kind: 'open', key: EncodedValue, child: number];

/** Patches by one writer. The last is at the moment `after`; all are later than `before`. */
export interface EncodedStep {
  /** The writing entry; missing for muted writes, which may span stores. */
  entry?: number;
  store?: string;
  before: Moment;
  after: Moment;
  patches: EncodedPatch[];
}

/**
 * What a history has gained since the batch before. The first batch of a feed holds all of it,
 * and is what a report stores.
 *
 * A state is a graph of cells, which are the containers that patches change, and of plain values.
 * Each store has one root cell: an object whose key `state` holds the state.
 */
export interface HistoryBatch {
  /** The objects that this batch's values point to. A cell is sent once, with its first content. */
  objects: EncodedObject[];
  /** Stores that are new in this batch. */
  roots: { store: string; root: EncodedValue }[];
  /** New and changed entries. */
  entries: EncodedEntry[];
  callSites: string[];
  steps: EncodedStep[];
  /** New and changed page events. */
  events?: PageEvent[];
  /** Page events with a lower id have been dropped. */
  firstEvent?: number;
  horizon: Moment;
  now: Moment;
  /** Present if it changed. */
  status?: EncodedStatus;
  /** Entries that were sent and have since been trimmed, muted or cleared. */
  removed?: number[];
  /** Cells that no later batch will mention. */
  forget?: number[];
}

/** A long batch comes in pieces: leading runs of its objects, then the batch with the rest. */
export type FeedPiece =
  | { kind: 'objects'; objects: EncodedObject[] }
  | { kind: 'batch'; batch: HistoryBatch }
  /** The reader fell too far behind. It must drop its mirror; a first batch follows. */
  | { kind: 'restart' };

/** A status as this release writes it. Readers take other kinds and thresholds too. */
export interface EncodedStatus extends Omit<HistoryStatus, 'thresholds'> {
  readonly stores: readonly (StoreInfo & { readonly kind: StoreKind })[];
  readonly insights: readonly (Insight & { readonly kind: InsightKind })[];
  readonly thresholds: InsightThresholds;
}

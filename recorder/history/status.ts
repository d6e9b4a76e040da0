import type { StoreKind } from '../../core/tooling.js';

export interface StoreInfo {
  readonly name: string;
  readonly kind: StoreKind;
  /** The app has closed or disposed of it. Its history stays readable. */
  readonly closed: boolean;
  /** The commands that it takes, beyond travel. `restore` covers editing too. */
  readonly abilities: readonly ('restore' | 'dispatch' | 'skip')[];
}

export type InsightKind =
  'slow' | 'rapid-fire' | 'repeated-failure' | 'excessive-renders' | 'race' | 'write-after-cancel';

export interface RecordedInsight {
  readonly kind: InsightKind;
  readonly message: string;
  readonly entryIds: readonly number[];
}

export interface Insight extends RecordedInsight {
  /** Names the cause. Findings with the same cause are merged into one insight. */
  readonly id: string;
  /** How often it was found. */
  readonly count: number;
}

export interface InsightThresholds {
  /** A run is slow after this many milliseconds. */
  readonly slowMs: number;
  /** Starts of one asynchronous type within a second. */
  readonly rapidFire: number;
  /** Starts of one synchronous type within a second. */
  readonly rapidFireSync: number;
  /** Failures of one type in a row. */
  readonly repeatedFailure: number;
  /** One component may commit this often within a second. */
  readonly excessiveRenders: number;
}

export const DEFAULT_THRESHOLDS: InsightThresholds = {
  slowMs: 5000,
  rapidFire: 5,
  rapidFireSync: 20,
  repeatedFailure: 3,
  excessiveRenders: 20,
};

/** What the app shows in place of its live state. */
export type Travel =
  | { readonly to: 'entry'; readonly entryId: number }
  /** States from elsewhere: a report, or a history with actions left out. */
  | { readonly to: 'states'; readonly label: string };

/** All of a history that is not an entry or a state. Immutable, and plain JSON data. */
export interface HistoryStatus {
  readonly stores: readonly StoreInfo[];
  /** Undefined while the app is live. */
  readonly travel: Travel | undefined;
  /** What the current travel could not show, in sentences. */
  readonly travelNotes: readonly string[];
  readonly paused: boolean;
  /** Muted type names; a regular expression is listed as `/source/flags`. */
  readonly muted: readonly string[];
  /** Entries that the user has left out of a Redux store's state. */
  readonly leftOut: readonly number[];
  /** How many entries the limits have pushed out since the last clear. */
  readonly trimmed: number;
  /** Those that are not dismissed. */
  readonly insights: readonly Insight[];
  readonly thresholds: InsightThresholds;
}

export const INITIAL_STATUS: HistoryStatus = {
  stores: [],
  travel: undefined,
  travelNotes: [],
  paused: false,
  muted: [],
  leftOut: [],
  trimmed: 0,
  insights: [],
  thresholds: DEFAULT_THRESHOLDS,
};

import type { Moment } from './entry.js';

/** The commands that a store can take, beyond travel. `restore` covers editing too. */
export const ABILITIES = ['restore', 'dispatch', 'skip'] as const;

export interface StoreInfo {
  readonly name: string;
  /** Any text, since the history may come from a release that knows more kinds. */
  readonly kind: string;
  /** Names a library that has no kind of its own. */
  readonly variant?: string;
  /** The app has closed or disposed of it. Its history stays readable. */
  readonly closed: boolean;
  readonly abilities: readonly (typeof ABILITIES)[number][];
}

export interface Insight {
  /** Names the cause. Findings with the same cause are merged into one insight. */
  readonly id: string;
  /** Any text, as a store's kind is. */
  readonly kind: string;
  /** Names an insight that has no kind of its own. */
  readonly variant?: string;
  readonly message: string;
  /** How to fix it. */
  readonly suggestion: string;
  readonly entryIds: readonly number[];
  /** How often it was found. */
  readonly count: number;
}

/** The most exact name for what a store or an insight is. */
export const exactKindOf = ({ kind, variant }: Pick<Insight, 'kind' | 'variant'>): string =>
  variant ?? kind;

/** A place in a history: the end of a run, or another moment, such as the end of a step. */
export type Destination =
  | { readonly to: 'entry'; readonly entryId: number }
  | { readonly to: 'moment'; readonly moment: Moment };

/** What the app shows in place of its live state. */
export type Travel =
  | Destination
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
  /** Missing if the screen has never been recorded. */
  readonly screen?: 'recording' | 'stopped';
  /** Muted type names; a regular expression is listed as `/source/flags`. */
  readonly muted: readonly string[];
  /** Entries that the user has left out of a Redux store's state. */
  readonly leftOut: readonly number[];
  /** How many entries the limits have pushed out since the last clear. */
  readonly trimmed: number;
  /** Those that are not dismissed. */
  readonly insights: readonly Insight[];
  readonly thresholds: Readonly<Record<string, number>>;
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
  thresholds: {},
};

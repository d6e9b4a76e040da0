import type { Run } from '../../../core/instrumentation/events.js';
import type { Instrumentation } from '../../../core/instrumentation/instrumentation.js';
import type { Entry, EntryStatus } from '../history/entry.js';

/**
 * What the page knows of a run beyond its entry. It never points to the run itself, so that a long
 * history does not keep every action alive.
 */
export interface RunRecord {
  /** Grows in the order of starting, and is the id of the entry if there is one. */
  readonly id: number;
  readonly store: string;
  readonly type: string;
  readonly kind: Entry['kind'];
  /** Dropped once it has settled, so that a chain of runs can be collected. */
  parent: RunRecord | undefined;
  muted: boolean;
  status: EntryStatus;
  /** Its code may still run: it has not ended, or was cancelled while waiting. */
  active: boolean;
  /** By `performance.now`. */
  readonly began: number;
  readonly debounced: boolean;
  dropped: boolean;
  readonly actionClass: object | undefined;
  readonly channel: Instrumentation | undefined;
  /** The channel's clock at its start and at its end. */
  readonly startClock: number;
  endClock: number;
  readonly retry: Run['retry'];
  cancel: (() => void) | undefined;
  /** About the memory that its entry holds. */
  bytes: number;
}

export interface PageEntry extends Entry {
  readonly record: RunRecord;
}

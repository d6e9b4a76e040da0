import type { InsightKind, InsightThresholds } from '../history/status.js';
import type { RunRecord } from '../recording/run-record.js';
import { keyOfSubject } from './findings.js';

export const WINDOW_MS = 1000;
const MOST_TYPES = 2000;

/** The recent runs of one type. */
interface Activity {
  readonly starts: RunRecord[];
  /** When a run last outlived the synchronous code that started it. */
  lastAsync: number;
  /** The newest start that was found to be rapid fire. */
  lastFlagged?: number;
  failures: number[];
}

type Report = (
  kind: InsightKind,
  record: RunRecord,
  message: string,
  entryIds: readonly number[],
) => void;

/** Finds types that start too often, or that keep failing. */
export class Repeats {
  readonly #activities = new Map<string, Activity>();
  readonly #report: Report;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Call once it is known whether the run is asynchronous. */
  countStart(
    record: RunRecord,
    isAsync: boolean,
    { rapidFire, rapidFireSync }: InsightThresholds,
  ): void {
    if (record.debounced) return;
    const activity = this.#activityOf(record);
    const { starts } = activity;
    if (isAsync) activity.lastAsync = record.began;
    starts.push(record);
    const most = Math.max(rapidFire, rapidFireSync);
    while (record.began - (starts[0] as RunRecord).began > WINDOW_MS || starts.length > most) {
      starts.shift();
    }
    const least =
      Math.abs(record.began - activity.lastAsync) <= WINDOW_MS ? rapidFire : rapidFireSync;
    if (starts.length < least) return;
    const goesOn = activity.lastFlagged === starts.at(-2)?.id;
    const entryIds = (goesOn ? starts.slice(-2) : starts).map(({ id }) => id);
    activity.lastFlagged = record.id;
    this.#report(
      'rapid-fire',
      record,
      `${record.type} started ${least} or more times within a second.`,
      entryIds,
    );
  }

  countEnd(record: RunRecord, { repeatedFailure }: InsightThresholds): void {
    const activity = this.#activityOf(record);
    if (record.status === 'success' && activity.failures.length > 0) activity.failures = [];
    if (record.status !== 'error') return;
    activity.failures = [...activity.failures, record.id].slice(-repeatedFailure);
    if (activity.failures.length < repeatedFailure) return;
    this.#report(
      'repeated-failure',
      record,
      `${record.type} failed ${repeatedFailure} or more times in a row.`,
      activity.failures,
    );
  }

  clear(): void {
    this.#activities.clear();
  }

  #activityOf(record: RunRecord): Activity {
    const subject = keyOfSubject(record);
    let activity = this.#activities.get(subject);
    if (!activity) {
      if (this.#activities.size >= MOST_TYPES) this.#activities.clear();
      activity = { starts: [], lastAsync: -Infinity, failures: [] };
      this.#activities.set(subject, activity);
    }
    return activity;
  }
}

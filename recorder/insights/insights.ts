import type { RenderSource } from '../../core/tooling.js';
import type { History } from '../history/history.js';
import type { InsightKind, InsightThresholds } from '../history/status.js';
import type { Attribution } from '../recording/attribution.js';
import type { PageEntry, RunRecord } from '../recording/run-record.js';
import type { Clock } from '../recording/runs.js';
import { Findings } from './findings.js';
import { Races } from './race.js';
import { Renders } from './renders.js';
import { Repeats, WINDOW_MS } from './repeats.js';

const REFRESH_MS = 1000;
const MOST_TIMER_MS = 2 ** 31 - 1;

const isRun = ({ kind }: RunRecord): boolean =>
  kind === 'action' || kind === 'dispatch' || kind === 'worker';

function setTimer(call: () => void, delay: number): ReturnType<typeof setTimeout> {
  const timer = setTimeout(call, delay);
  // In Node, a recorder must not keep the process alive.
  (timer as { unref?(): void }).unref?.();
  return timer;
}

/** Watches runs and renders for the patterns that are usually bugs. */
export class Insights {
  enabled = true;
  readonly findings = new Findings();
  readonly races: Races;
  readonly #history: History<PageEntry>;
  readonly #clock: Clock;
  readonly #renders = new Renders();
  readonly #repeats = new Repeats((...finding) => this.#add(...finding));
  /** Started in this synchronous run and not yet ended. */
  readonly #young = new Set<RunRecord>();
  /** Asynchronous and not yet found slow, oldest first. */
  readonly #waiting = new Set<RunRecord>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #refresh: ReturnType<typeof setTimeout> | undefined;
  #updateDue = false;

  constructor(history: History<PageEntry>, attribution: Attribution, clock: Clock) {
    this.#history = history;
    this.#clock = clock;
    this.races = new Races(attribution, (older, newer, field) => {
      const what = field ? `"${field}"` : 'what was written';
      this.#add(
        'race',
        older,
        `An older run of ${older.type} overwrote ${what} after a newer run had set it.`,
        [older.id, newer.id],
      );
    });
  }

  started(record: RunRecord): void {
    if (!this.enabled || record.muted || !isRun(record)) return;
    this.#young.add(record);
    // With DevTools open, a microtask costs as much as the rest of recording an action.
    if (record.synchronous) return;
    this.races.started(record);
    this.#updateSoon();
  }

  ended(record: RunRecord): void {
    const young = this.#young.delete(record);
    if (this.#waiting.delete(record) || young) this.#checkSlow(record);
    if (this.#waiting.size === 0) this.#stopTimer();
    if (!record.active && !record.synchronous) this.settled(record);
    if (!this.enabled || record.muted || !isRun(record) || record.status === 'skipped') return;
    const { thresholds } = this.#history.status;
    if (young) this.#repeats.countStart(record, false, thresholds);
    this.#repeats.countEnd(record, thresholds);
  }

  settled(record: RunRecord): void {
    this.races.settled(record);
  }

  wroteAfterCancel(record: RunRecord): void {
    this.#add(
      'write-after-cancel',
      record,
      `${record.type} wrote to the store after it was cancelled.`,
      [record.id],
    );
  }

  rendered(source: RenderSource): void {
    const { status, entries } = this.#history;
    if (!this.enabled || status.paused) return;
    const now = this.#clock.elapsed();
    const most = status.thresholds.excessiveRenders;
    const name = this.#renders.committed(source, now, most);
    if (name === undefined) return;
    const causes = entries
      .slice(-most)
      .filter(({ record }) => record.active || now - record.began <= WINDOW_MS);
    this.findings.add(
      'excessive-renders',
      name,
      `${name} rendered more than ${most} times within a second.`,
      causes.map(({ id }) => id),
    );
    this.#updateSoon();
  }

  /** Brings the history's status up to date. */
  update(): void {
    for (const record of this.#young) {
      this.#repeats.countStart(record, true, this.#history.status.thresholds);
      this.#waiting.add(record);
    }
    this.#young.clear();
    for (const record of this.#waiting) {
      if (this.#checkSlow(record)) this.#waiting.delete(record);
      else {
        this.#startTimer(record);
        break;
      }
    }
    const history = this.#history;
    const isKept = (id: number | undefined) => id === undefined || history.entry(id) !== undefined;
    // Trimming takes the oldest entries first.
    const trimmed = history.status.insights.some(({ entryIds }) => !isKept(entryIds[0]));
    if (this.findings.changed || trimmed)
      history.setStatus({ insights: this.findings.list(isKept) });
  }

  /** Infinity is kept as the largest whole number, since a history's status must fit into JSON. */
  setThresholds(given: InsightThresholds): void {
    const thresholds = { ...given };
    for (const name of Object.keys(given) as (keyof InsightThresholds)[])
      thresholds[name] = Math.min(given[name], Number.MAX_SAFE_INTEGER);
    this.#history.setStatus({ thresholds });
    this.#reconsider();
  }

  dropTypes(isMuted: (type: string) => boolean): void {
    this.findings.drop((subject) => typeof subject !== 'string' && isMuted(subject.type));
    this.#updateSoon();
  }

  clear(): void {
    this.findings.clear();
    this.#repeats.clear();
    this.update();
  }

  stop(): void {
    this.enabled = false;
    this.#young.clear();
    this.#waiting.clear();
    clearTimeout(this.#refresh);
    this.#refresh = undefined;
    this.#stopTimer();
    this.clear();
  }

  #reconsider(): void {
    this.#stopTimer();
    this.update();
  }

  #checkSlow(record: RunRecord): boolean {
    const { slowMs } = this.#history.status.thresholds;
    if (this.#clock.elapsed() - record.began <= slowMs) return false;
    const limit = slowMs < 1000 ? `${slowMs} ms` : `${slowMs / 1000} s`;
    this.#add('slow', record, `${record.type} ran for more than ${limit}.`, [record.id]);
    return true;
  }

  #startTimer(oldest: RunRecord): void {
    const delay = oldest.began + this.#history.status.thresholds.slowMs + 1 - this.#clock.elapsed();
    this.#timer ??= setTimer(() => this.#reconsider(), Math.min(delay, MOST_TIMER_MS));
  }

  #stopTimer(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #add(kind: InsightKind, record: RunRecord, message: string, entryIds: readonly number[]): void {
    if (!this.enabled || record.muted) return;
    const subject = { store: record.store, type: record.type };
    if (this.findings.add(kind, subject, message, entryIds)) return this.#updateSoon();
    // One that only goes on is brought up to date now and then.
    this.#refresh ??= setTimer(() => {
      this.#refresh = undefined;
      this.update();
    }, REFRESH_MS);
  }

  #updateSoon(): void {
    if (this.#updateDue) return;
    this.#updateDue = true;
    void Promise.resolve().then(() => {
      this.#updateDue = false;
      this.update();
    });
  }
}

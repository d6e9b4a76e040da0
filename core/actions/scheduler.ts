/** What happens when a run starts while others of its type have not ended. */
export type Concurrency = 'parallel' | 'latest' | 'queue' | 'drop';

export interface Schedule {
  readonly concurrency?: Concurrency | undefined;
  /** Milliseconds to wait before starting. A newer run takes the place of one that still waits. */
  readonly debounce?: number | undefined;
}

export interface Job {
  start(): void;
  /** Ends the job as cancelled, which must call `Scheduler.finish` like any other end. */
  cancel(dropped?: boolean): void;
}

/** Decides when the runs of one action type, or of one watcher, start. */
export class Scheduler {
  readonly #schedule: Schedule;
  /** Started or queued, oldest first; true once started. */
  readonly #jobs = new Map<Job, boolean>();
  #waiting: Job | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #advancing = false;

  constructor(schedule: Schedule) {
    const { concurrency = 'parallel' } = schedule;
    if (!['parallel', 'latest', 'queue', 'drop'].includes(concurrency)) {
      throw new TypeError(
        `Unknown concurrency "${concurrency}". Use parallel, latest, queue or drop.`,
      );
    }
    this.#schedule = schedule;
  }

  add(job: Job): void {
    const { concurrency, debounce } = this.#schedule;
    const superseded = concurrency === 'latest' ? [...this.#jobs.keys()] : [];
    if (this.#waiting) superseded.push(this.#waiting);
    // The job takes its place first, so that one started by a cancellation supersedes it in turn.
    if (debounce) {
      clearTimeout(this.#timer);
      this.#waiting = job;
      this.#timer = setTimeout(() => {
        this.#waiting = undefined;
        this.#jobs.set(job, false);
        this.#admit(job);
      }, debounce);
    } else {
      this.#jobs.set(job, false);
    }
    for (const older of superseded) older.cancel();
    if (this.#jobs.has(job)) this.#admit(job);
  }

  /** Call when a job has ended, however it ended and whether or not it had started. */
  finish(job: Job): void {
    if (job === this.#waiting) {
      clearTimeout(this.#timer);
      this.#waiting = undefined;
    }
    this.#jobs.delete(job);
    if (this.#schedule.concurrency === 'queue') this.#advance();
  }

  #admit(job: Job): void {
    const { concurrency } = this.#schedule;
    if (concurrency === 'queue') this.#advance();
    else if (concurrency === 'drop' && this.#jobs.size > 1) job.cancel(true);
    else job.start();
  }

  /** A loop, not recursion, so that a long queue of synchronous jobs cannot overflow the stack. */
  #advance(): void {
    if (this.#advancing) return;
    this.#advancing = true;
    for (const [job, started] of this.#jobs) {
      if (!started) {
        this.#jobs.set(job, true);
        job.start();
      }
      if (this.#jobs.has(job)) break;
    }
    this.#advancing = false;
  }
}

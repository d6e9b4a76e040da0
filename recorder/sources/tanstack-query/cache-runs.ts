import type { Run, RunOutcome } from '../../../core/tooling.js';
import type { Source } from '../source.js';

export type RunFields = Pick<Run, 'type' | 'payload'> & Partial<Run>;

/** Starts and ends the runs of one client. */
export class CacheRuns {
  readonly #source: Source;

  constructor(source: Source) {
    this.#source = source;
  }

  start(fields: RunFields): Run {
    const run: Run = { store: this.#source.store, kind: 'dispatch', ...fields };
    this.#source.recorder?.record({ kind: 'start', run });
    return run;
  }

  /** Records the cache as it is now, as written by `run`. */
  wrote(run: Run): void {
    this.#source.report(run);
  }

  end(run: Run, outcome: RunOutcome, values?: { result?: unknown; error?: unknown }): void {
    this.#source.recorder?.record({ kind: 'end', run, outcome, ...values });
  }

  /** For a write that takes no time. */
  writeAs(fields: RunFields): Run {
    const run = this.start({ ...fields, synchronous: true });
    this.wrote(run);
    this.end(run, 'success');
    return run;
  }

  within<Result>(run: Run | undefined, call: () => Result): Result {
    const { recorder } = this.#source;
    return run && recorder ? recorder.within(run, call) : call();
  }
}

import type { RunStatus } from '../instrumentation/events.js';

/** Past this many keys, the outcome of the one that ended longest ago is forgotten. */
const MOST_KEYS = 10_000;

/** For each class, the ended run that started last and the one that ended last. */
type ByClass = Map<object, [newest: RunStatus, latest: RunStatus]>;

function addTo(byClass: ByClass, run: RunStatus): ByClass {
  const newest = byClass.get(run.actionClass)?.[0] ?? run;
  return byClass.set(run.actionClass, [newest.started > run.started ? newest : run, run]);
}

/** The ended runs that decide the status of a type, or of one of its keys. */
export class EndedRuns {
  readonly #all: ByClass = new Map();
  readonly #byKey = new Map<unknown, ByClass>();

  add(run: RunStatus): void {
    addTo(this.#all, run);
    if (run.key !== undefined) this.#addToKey(run);
  }

  #addToKey({ actionClass, key, status, error, stackTrace, started, ended }: RunStatus): void {
    // A copy, so that the actions of thousands of keys, and their arguments, can be collected.
    const run = { actionClass, key, status, error, stackTrace, started, ended };
    const own: ByClass = this.#byKey.get(key) ?? new Map();
    this.#byKey.delete(key);
    this.#byKey.set(key, addTo(own, run));
    if (this.#byKey.size > MOST_KEYS) this.#byKey.delete(this.#byKey.keys().next().value);
  }

  /** Those of each class as a whole, and those of these keys. */
  list(keys: readonly unknown[]): RunStatus[] {
    const tables = [this.#all, ...keys.map((key) => this.#byKey.get(key))];
    return tables.flatMap((byClass) => [...(byClass?.values() ?? [])].flat());
  }
}

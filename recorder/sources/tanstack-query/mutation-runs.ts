import type { Run } from '../../../core/tooling.js';
import type { CacheRuns } from './cache-runs.js';
import { nameOfKey, type Mutation, type MutationEvent } from './query-client.js';

const CALLBACKS = ['mutationFn', 'onMutate', 'onSuccess', 'onError', 'onSettled'];

function typeOf({ options: { mutationKey, mutationFn } }: Mutation): string {
  const { name } = Object(mutationFn) as { name?: string };
  const label = mutationKey ? nameOfKey(mutationKey) : name !== 'mutationFn' && name;
  return label ? `mutation ${label}` : 'mutation';
}

/** Makes a run of each mutation. What its callbacks request or invalidate is then known to be its. */
export class MutationRuns {
  readonly #runs: CacheRuns;
  readonly #running = new Map<Mutation, Run>();

  constructor(runs: CacheRuns) {
    this.#runs = runs;
  }

  hear({ type, mutation, action }: MutationEvent): void {
    if (!mutation || type !== 'updated') return;
    const { status, data, error } = mutation.state;
    const run = this.#running.get(mutation);
    if (!run && action?.type !== 'success' && action?.type !== 'error') this.follow(mutation);
    if (!run || (status !== 'success' && status !== 'error')) return;
    this.#running.delete(mutation);
    this.#runs.end(run, status, status === 'error' ? { error } : { result: data });
  }

  /** Takes a mutation that is under way. Its first event comes before any of its callbacks. */
  follow(mutation: Mutation): void {
    if (mutation.state.status !== 'pending' && mutation.state.status !== 'loading') return;
    const run = this.#runs.start({ type: typeOf(mutation), payload: mutation.state.variables });
    this.#running.set(mutation, run);
    this.#runs.enterCallbacks(mutation, CALLBACKS, () => run);
  }

  stop(): void {
    for (const run of this.#running.values()) this.#runs.end(run, 'cancelled');
    this.#running.clear();
  }
}

import type { Schedule } from '../../actions/scheduler.js';
import { Action, typeOf } from '../action.js';
import {
  defineWatcher,
  type SelectActions,
  type StartRun,
  type Watcher,
} from '../workers/watcher.js';
import type { StoreWorker } from '../workers/worker.js';
import { type CacheKey, keyText } from './cache-key.js';
import { CacheRegistry, DEFAULT_TTL, expiryAfter } from './cache-registry.js';

/** A request whose worker need not run while its last answer is fresh. */
export abstract class CachedAction extends Action {
  /** Requests with equal keys are the same request. */
  abstract readonly cacheKey: CacheKey;
  /** Milliseconds for which a successful run stays fresh; by default 5 minutes. */
  declare ttl: number;
  /** Runs the worker even if the key is fresh or already requested. */
  declare skipCache: boolean;

  constructor() {
    super();
    // Field initialisers would hide a subclass's getters.
    if (!Reflect.has(this, 'ttl')) this.ttl = DEFAULT_TTL;
    if (!Reflect.has(this, 'skipCache')) this.skipCache = false;
  }
}

/** The options of `cachedWatcher`. */
export interface CachedWatcherOptions extends Schedule {
  /** Give one to share it or to remove keys from it. By default each store gets its own. */
  readonly registry?: CacheRegistry | undefined;
}

function skipFreshRequests<Value>(registry: CacheRegistry, start: StartRun<Value>) {
  /** How many runs of each key are waiting or running. */
  const inFlight = new Map<string, number>();
  return (value: Value): void => {
    if (!(value instanceof CachedAction)) return start(value);
    const { cacheKey, skipCache } = value;
    const ttl = value.ttl ?? DEFAULT_TTL;
    if (cacheKey === undefined) {
      throw new TypeError(`${typeOf(value)} extends CachedAction, so give it a cacheKey.`);
    }
    const text = keyText(cacheKey);
    // A bad ttl is reported now, and not after the request has been made.
    expiryAfter(ttl);
    if (!skipCache && (inFlight.has(text) || registry.get(cacheKey))) return;
    inFlight.set(text, (inFlight.get(text) ?? 0) + 1);
    start(value, (outcome) => {
      const others = (inFlight.get(text) ?? 1) - 1;
      if (others > 0) inFlight.set(text, others);
      else inFlight.delete(text);
      if (outcome === 'success') registry.set(cacheKey, ttl);
      else if (outcome === 'error') registry.remove(cacheKey);
    });
  };
}

/** A `watcher` that skips a `CachedAction` whose key is fresh or is being fetched already. */
export function cachedWatcher<State, Value = Action>(
  work: StoreWorker<State, Value>,
  select: SelectActions<State, Value>,
  { registry, ...schedule }: CachedWatcherOptions = {},
): Watcher<State> {
  return defineWatcher('cachedWatcher', {
    work,
    select,
    schedule,
    gate: (start) => skipFreshRequests(registry ?? new CacheRegistry(), start),
  });
}

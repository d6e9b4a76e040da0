import { Action } from '../action.js';
import { type StateKey, stateKey } from '../state-key.js';
import { Store } from '../store.js';
import { type CacheKey, keyText } from './cache-key.js';
import { CacheRegistry, DEFAULT_TTL, expiryAfter } from './cache-registry.js';

export interface CacheState {
  /** Milliseconds since 1970, by the key written as text. */
  readonly expiries: Readonly<Record<string, number>>;
}

/** The key of a `StoreCacheRegistry`'s store, unless it is given another. */
export const CacheState = /* @__PURE__ */ stateKey<CacheState>('cache');

class CacheSet extends Action {
  static readonly type = 'CacheSet';
  readonly key: string;
  readonly expiresAt: number;
  readonly setAt = Date.now();

  constructor(key: string, expiresAt: number) {
    super();
    this.key = key;
    this.expiresAt = expiresAt;
  }
}

class CacheRemoved extends Action {
  static readonly type = 'CacheRemoved';
  readonly key: string;

  constructor(key: string) {
    super();
    this.key = key;
  }
}

function reducer(action: Action, state: CacheState): CacheState {
  const entries = Object.entries(state.expiries);
  if (action instanceof CacheSet) {
    const fresh = entries.filter(([, expiry]) => expiry > action.setAt);
    return { expiries: Object.fromEntries([...fresh, [action.key, action.expiresAt]]) };
  }
  if (action instanceof CacheRemoved && Object.hasOwn(state.expiries, action.key)) {
    return { expiries: Object.fromEntries(entries.filter(([key]) => key !== action.key)) };
  }
  return state;
}

/** A registry whose expiries are the state of a store, so that the inspector shows and edits them. */
export class StoreCacheRegistry extends CacheRegistry {
  readonly store: Store<CacheState>;

  constructor(key: StateKey<CacheState> = CacheState) {
    super();
    this.store = new Store({ key, initialState: { expiries: {} }, reducer });
  }

  /** Once the store is closed nothing can be removed, so nothing counts as fresh. */
  override get(key: CacheKey): boolean {
    const expiry = this.store.getState().expiries[keyText(key)] ?? 0;
    return expiry > Date.now() && !this.store.isClosed;
  }

  override set(key: CacheKey, ttl: number = DEFAULT_TTL): void {
    this.#send(new CacheSet(keyText(key), expiryAfter(ttl)));
  }

  override remove(key: CacheKey): void {
    this.#send(new CacheRemoved(keyText(key)));
  }

  #send(action: Action): void {
    if (!this.store.isClosed) void this.store.dispatch(action);
  }
}

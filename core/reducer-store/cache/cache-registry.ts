import { type CacheKey, keyText } from './cache-key.js';

export const DEFAULT_TTL = 300_000;

/** The time at which something set now goes stale. */
export function expiryAfter(ttl: number): number {
  if (typeof ttl === 'number' && ttl >= 0) return Date.now() + ttl;
  throw new RangeError(`A ttl must be 0 or more milliseconds, but is ${ttl}.`);
}

/** Remembers which keys are fresh. The data itself lives in a store's state. It uses no timers. */
export class CacheRegistry {
  readonly #expiries = new Map<string, number>();
  #sweepAt = 64;

  /** Whether `key` was set and has not expired. */
  get(key: CacheKey): boolean {
    return (this.#expiries.get(keyText(key)) ?? 0) > Date.now();
  }

  /** Makes `key` fresh for `ttl` milliseconds, by default 5 minutes. */
  set(key: CacheKey, ttl: number = DEFAULT_TTL): void {
    this.#expiries.set(keyText(key), expiryAfter(ttl));
    if (this.#expiries.size < this.#sweepAt) return;
    // Sweeping each time that the map has doubled bounds it at a constant cost for each key.
    const now = Date.now();
    for (const [text, expiry] of this.#expiries) if (expiry <= now) this.#expiries.delete(text);
    this.#sweepAt = Math.max(64, this.#expiries.size * 2);
  }

  remove(key: CacheKey): void {
    this.#expiries.delete(keyText(key));
  }
}

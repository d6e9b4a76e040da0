import { identityKey, idOf, type IdentityOf } from './item-identity.js';

/** Work that pauses now and then, so that whoever runs it can give way to the page. */
export type Pausing<Result> = Generator<undefined, Result>;

export const PAUSE_EVERY = 512;

/**
 * For each item of `after`, the index of the same item in `before`, or -1. Items are the same by
 * value or identity, and failing that by id. Takes linear time.
 */
export function* matchItems(
  before: readonly unknown[],
  after: readonly unknown[],
  identityOf: IdentityOf,
): Pausing<Int32Array> {
  const sources = new Int32Array(after.length).fill(-1);
  const taken = new Uint8Array(before.length);
  const match = (from: number, to: number) => {
    sources[to] = from;
    taken[from] = 1;
  };

  // Among equal items, those that have kept their place are the likeliest pairs.
  if (before.length === after.length) {
    for (let index = 0; index < after.length; index++) {
      if (Object.is(before[index], after[index])) match(index, index);
    }
  }

  const byIdentity = (item: unknown) =>
    item === undefined ? NOTHING : identityKey(item, identityOf);
  for (const keyOf of [byIdentity, idOf]) {
    // The free items of each key form a chain, earliest first.
    const firstOf = new Map<unknown, number>();
    const nextOf = new Int32Array(before.length);
    for (let from = before.length - 1; from >= 0; from--) {
      if (from % PAUSE_EVERY === 0) yield;
      const key = taken[from] ? undefined : keyOf(before[from]);
      if (key === undefined) continue;
      nextOf[from] = firstOf.get(key) ?? -1;
      firstOf.set(key, from);
    }
    for (let to = 0; to < after.length && firstOf.size > 0; to++) {
      if (to % PAUSE_EVERY === 0) yield;
      if (sources[to] !== -1) continue;
      const key = keyOf(after[to]);
      const from = firstOf.get(key) ?? -1;
      if (from === -1) continue;
      firstOf.set(key, nextOf[from] ?? -1);
      match(from, to);
    }
  }
  return sources;
}

/** The key of an item that is `undefined`, which otherwise means that an item has no key. */
const NOTHING = Symbol('undefined');

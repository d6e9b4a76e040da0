import type { Children } from '../children.js';
import { findMoves } from './find-moves.js';
import { idOf, type IdentityOf } from '../item-identity.js';
import { matchItems, PAUSE_EVERY, type Pausing } from '../match-items.js';

/** Two children to compare, by index; -1 for a side that has none. */
export interface Pairing {
  readonly from: number;
  readonly to: number;
  readonly moved?: boolean;
}

/** Yields undefined where it can pause. It may leave out children that are the same on both sides. */
export type Pairings = Generator<Pairing | undefined, void>;

function* collect(
  children: Children,
  start: number,
  end: number,
  keys = false,
): Pausing<unknown[]> {
  const items: unknown[] = [];
  for (let index = start; index < end; index++) {
    if (index % PAUSE_EVERY === 0) yield;
    const child = children.at(index);
    items.push(keys ? (child.key ?? { value: child.id }).value : child.value);
  }
  return items;
}

/** How many children at the start, and at the end, have neither changed nor changed their key. */
function* equalEnds(before: Children, after: Children, keyed: boolean): Pausing<[number, number]> {
  const same = (from: number, to: number) => {
    const [old, next] = [before.at(from), after.at(to)];
    if (!Object.is(old.value, next.value)) return false;
    return !keyed || (old.key ? Object.is(old.key.value, next.key?.value) : old.id === next.id);
  };
  const shorter = Math.min(before.count, after.count);
  let head = 0;
  let tail = 0;
  while (head < shorter && same(head, head)) if (++head % PAUSE_EVERY === 0) yield;
  while (head + tail < shorter && same(before.count - 1 - tail, after.count - 1 - tail)) {
    if (++tail % PAUSE_EVERY === 0) yield;
  }
  return [head, tail];
}

/** Matches up what lies between the equal ends. Indexes in the result count from `head`. */
function* matchMiddles(before: Children, after: Children, keyed: boolean, identityOf: IdentityOf) {
  const [head, tail] = yield* equalEnds(before, after, keyed);
  const old = yield* collect(before, head, before.count - tail, keyed);
  const next = yield* collect(after, head, after.count - tail, keyed);
  const sources = yield* matchItems(old, next, identityOf);
  const kept = new Uint8Array(old.length);
  for (const from of sources) if (from >= 0) kept[from] = 1;
  return { head, old, next, sources, kept };
}

/** For objects and Maps (`keyed`) and for Sets, where order is no change. */
export function* alignUnordered(
  before: Children,
  after: Children,
  keyed: boolean,
  identityOf: IdentityOf,
): Pairings {
  const { head, sources, kept } = yield* matchMiddles(before, after, keyed, identityOf);
  for (let from = 0; from < kept.length; from++) {
    if (!kept[from]) yield { from: head + from, to: -1 };
  }
  for (const [to, from] of sources.entries()) {
    yield { from: from < 0 ? -1 : head + from, to: head + to };
  }
}

/**
 * For arrays. Where one item went and another came in the same place, that is taken as an edit,
 * unless their ids say that they are different things.
 */
export function* alignOrdered(before: Children, after: Children, identityOf: IdentityOf): Pairings {
  const { head, old, next, sources, kept } = yield* matchMiddles(before, after, false, identityOf);
  yield;
  const moved = new Uint8Array(old.length);
  for (const from of findMoves(Array.from(sources).filter((source) => source >= 0)))
    moved[from] = 1;
  yield;
  let from = 0;
  for (let to = 0; to <= next.length; to++) {
    const source = sources[to] ?? old.length;
    if (moved[source]) {
      yield { from: head + source, to: head + to, moved: true };
      continue;
    }
    if (source >= 0) {
      for (; from < source; from++) if (!kept[from]) yield { from: head + from, to: -1 };
      if (to < next.length) yield { from: head + from++, to: head + to };
      continue;
    }
    while (moved[from]) from++;
    const replaces = from < old.length && !kept[from];
    const edits = replaces && (idOf(old[from]) === undefined || idOf(next[to]) === undefined);
    if (replaces && !edits) yield { from: head + from++, to: -1 };
    yield { from: edits ? head + from++ : -1, to: head + to };
  }
}

/** For bytes, which do not move. */
export function* alignByIndex(before: Children, after: Children): Pairings {
  for (let index = 0; index < Math.max(before.count, after.count); index++) {
    yield { from: index < before.count ? index : -1, to: index < after.count ? index : -1 };
  }
}

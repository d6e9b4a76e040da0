import type { Path, PathSegment } from '../path.js';
import { childrenOf, type Child, type Children } from '../children.js';
import { classify, type Classified } from '../classify.js';
import { isContainer } from '../preview.js';
import { alignByIndex, alignOrdered, alignUnordered, type Pairings } from './align-lists.js';
import type { Change } from './change.js';
import type { IdentityOf } from '../item-identity.js';
import { PAUSE_EVERY } from '../match-items.js';
import { diffText } from './text-diff.js';

/** Two values that are to be compared, and where they are. */
interface Place {
  readonly parent: Place | undefined;
  readonly segment: PathSegment;
  readonly before: unknown;
  readonly after: unknown;
  /** A change has been found here, or further in. */
  changed?: boolean;
}

type Changes = Generator<Change | undefined, void>;

function pathTo(place: Place, ...rest: PathSegment[]): Path {
  const path: PathSegment[] = [];
  for (let at = place; at.parent; at = at.parent) path.push(at.segment);
  return [...path.reverse(), ...rest];
}

function markChanged(place: Place | undefined): void {
  for (let at = place; at && !at.changed; at = at.parent) at.changed = true;
}

function isWithin(place: Place, outer: Place): boolean {
  let at: Place | undefined = place;
  while (at && at !== outer) at = at.parent;
  return at === outer;
}

const segmentOf = ({ segment, label }: Child): PathSegment =>
  segment ?? (/^\d+$/.test(label) ? Number(label) : label);

class Comparison {
  private readonly identityOf: IdentityOf;
  /** Each pair of objects is compared once, which ends cycles and keeps shared parts linear. */
  private readonly firstPlaces = new Map<unknown, Map<unknown, Place>>();
  private readonly repeats: { place: Place; first: Place }[] = [];
  private steps = 0;

  constructor(identityOf: IdentityOf) {
    this.identityOf = identityOf;
  }

  *run(root: Place): Changes {
    // A stack of its own, since a state may be nested deeper than the call stack goes.
    const stack: Place[] = [];
    yield* this.compare(root, stack);
    for (let place = stack.pop(); place; place = stack.pop()) {
      const inner: Place[] = [];
      yield* this.compareChildren(place, inner);
      for (const next of inner.reverse()) stack.push(next);
    }
    for (const { place, first } of this.repeats) {
      if (!first.changed) continue;
      if (isWithin(place, first)) yield;
      else yield { kind: 'shared', path: pathTo(place), first: pathTo(first) };
    }
  }

  /** Reports a change of a single value, or adds two containers to `inner` for a later look. */
  private *compare(place: Place, inner: Place[]): Changes {
    const { before, after } = place;
    if (Object.is(before, after)) return;
    const [old, next] = [classify(before), classify(after)];
    if (old.kind === next.kind && old.className === next.className && old.text === next.text) {
      if (isContainer(old.kind) && !differInLength(before, after)) return this.claim(place, inner);
      // Dates, placeholders and the like are made afresh, and are equal if they read the same.
      if (typeof before === 'object' && !isContainer(old.kind)) return;
    }
    markChanged(place);
    const bothText = typeof before === 'string' && typeof after === 'string';
    const text = bothText ? diffText(before, after) : undefined;
    yield { kind: 'changed', path: pathTo(place), before, after, text };
  }

  private claim(place: Place, inner: Place[]): void {
    const places = this.firstPlaces.get(place.before) ?? new Map<unknown, Place>();
    const first = places.get(place.after);
    if (first) this.repeats.push({ place, first });
    else {
      this.firstPlaces.set(place.before, places.set(place.after, place));
      inner.push(place);
    }
  }

  private align(kind: Classified['kind'], before: Children, after: Children): Pairings {
    if (kind === 'bytes') return alignByIndex(before, after);
    if (kind === 'array' && !before.sparse) return alignOrdered(before, after, this.identityOf);
    return alignUnordered(before, after, kind !== 'set', this.identityOf);
  }

  private *compareChildren(parent: Place, inner: Place[]): Changes {
    const before = childrenOf(parent.before);
    // Listing the keys of a large object takes a frame or two.
    if (before.count > PAUSE_EVERY) yield;
    const after = childrenOf(parent.after);
    for (const pairing of this.align(classify(parent.after).kind, before, after)) {
      if (!pairing || ++this.steps % PAUSE_EVERY === 0) yield;
      if (!pairing) continue;
      const { from, to, moved } = pairing;
      if (from < 0 || to < 0 || moved) markChanged(parent);
      if (to < 0) {
        const gone = before.at(from);
        yield { kind: 'removed', path: pathTo(parent, segmentOf(gone)), before: gone.value };
        continue;
      }
      const next = after.at(to);
      const segment = segmentOf(next);
      if (from < 0) {
        yield { kind: 'added', path: pathTo(parent, segment), after: next.value };
        continue;
      }
      if (moved) yield { kind: 'moved', path: pathTo(parent, segment), from, after: next.value };
      const old = before.at(from);
      const place = { parent, segment, before: old.value, after: next.value };
      if (typeof old.key?.value === 'object') {
        const keys = { before: old.key.value, after: next.key?.value };
        yield* this.compare({ parent: { ...place }, segment: '(key)', ...keys }, inner);
      }
      yield* this.compare(place, inner);
    }
  }
}

/** Sparse arrays are compared by their keys, which say nothing of their length. */
function differInLength(before: unknown, after: unknown): boolean {
  if (!Array.isArray(before) || !Array.isArray(after)) return false;
  const [old, next] = [childrenOf(before), childrenOf(after)];
  if (!old.sparse && !next.sparse) return false;
  return old.sparse !== next.sparse || before.length !== after.length;
}

/**
 * The differences between two values, found as they are asked for; undefined marks a chance to
 * pause. Equal references are skipped, so the cost follows the change. Calls no getter.
 */
export function diffValues(before: unknown, after: unknown, identityOf: IdentityOf): Changes {
  return new Comparison(identityOf).run({ parent: undefined, segment: '', before, after });
}

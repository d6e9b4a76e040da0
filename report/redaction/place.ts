import { formatPath, type Path, type PathSegment } from '../../recorder/values/path.js';
import type { Slot } from './history-graph.js';

/** Why a value is secret. It is `inside` if that is only because a container around it is. */
export interface Secrecy {
  readonly reason: 'key' | 'rule';
  readonly inside: boolean;
}

/** Where a walk started: a store's state, or the values of an entry. */
export interface Origin {
  /** The store's name, or the entry's type. */
  readonly name: string;
  readonly isEntry: boolean;
}

/** A slot, with the way by which a walk came to it. */
export interface Place {
  readonly slot: Slot;
  readonly origin: Origin;
  readonly parent: Place | undefined;
  /** Undefined where the place adds nothing to its parent's path. */
  readonly segment: PathSegment | undefined;
  readonly depth: number;
  /** The entry that carries the value, or that wrote it. */
  readonly entry: number | undefined;
  /** The path rules that have matched so far. */
  readonly rules: readonly Path[];
  secrecy: Secrecy | undefined;
}

/** The path to a place, or its last `limit` segments. */
export function pathOf(place: Place, limit = Infinity): Path {
  const path: PathSegment[] = [];
  for (let at: Place | undefined = place; at && path.length < limit; at = at.parent) {
    if (at.segment !== undefined) path.push(at.segment);
  }
  return path.reverse();
}

const LABEL_SEGMENTS = 8;

/** The same for all items of a list: `app: users[*].password`. */
export function labelOf(place: Place, scrubKey: (key: string) => string): string {
  const path = pathOf(place, LABEL_SEGMENTS).map((segment) =>
    typeof segment === 'string' ? scrubKey(segment) : -1,
  );
  const text = formatPath(path).replaceAll('[-1]', '[*]') || 'state';
  return `${scrubKey(place.origin.name)}: ${place.depth > LABEL_SEGMENTS ? '…' : ''}${text}`;
}

/** Names a field across time and across runs of one type, wherever its container is. */
export function fieldOf({ origin, segment }: Place): string {
  return `${origin.name} ${typeof segment === 'object' ? '' : segment}`;
}

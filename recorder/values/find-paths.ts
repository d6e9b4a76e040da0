import { childrenOf } from './children.js';
import type { Path, PathSegment } from './path.js';
import { structureOf } from './structure.js';

const MOST_SEARCHED = 50_000;

interface Place {
  readonly value: unknown;
  readonly segment?: PathSegment;
  readonly holder?: Place;
}

function pathTo(place: Place): Path {
  const path: PathSegment[] = [];
  for (let at = place; at.holder; at = at.holder) path.push(at.segment as PathSegment);
  return path.reverse();
}

/** The paths of the values that pass a test, shortest first. It looks into `most` containers. */
export function* findPaths(
  root: unknown,
  isWanted: (value: unknown) => boolean,
  most = MOST_SEARCHED,
): Generator<Path, void, void> {
  if (isWanted(root)) yield [];
  const places: Place[] = [{ value: root }];
  const seen = new Set<unknown>();
  for (const holder of places) {
    if (places.length > most) return;
    if (!structureOf(holder.value) || seen.has(holder.value)) continue;
    seen.add(holder.value);
    const children = childrenOf(holder.value);
    for (let index = 0; index < children.count; index++) {
      const { value, segment } = children.at(index);
      if (segment === undefined) continue;
      if (isWanted(value)) yield pathTo({ value, segment, holder });
      if (typeof value === 'object') places.push({ value, segment, holder });
    }
  }
}

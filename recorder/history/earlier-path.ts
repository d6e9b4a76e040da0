import type { Path, PathSegment } from '../values/path.js';
import { childOf, structureOf } from '../values/structure.js';
import { childrenOf } from '../values/children.js';
import { plainFormOf } from '../values/libraries/immutable-js.js';
import { followItem } from '../values/follow-item.js';
import { identityOf } from './cell.js';

/** An item that came from another list is looked for among this many objects. */
const MOST_SEARCHED = 50_000;

const isSame = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || identityOf(a) === identityOf(b);

function search(root: unknown, item: unknown): Path | undefined {
  if (typeof item !== 'object' || !item) return undefined;
  type Place = { value: unknown; segment?: PathSegment; holder?: Place };
  const places: Place[] = [{ value: root }];
  const seen = new Set<unknown>();
  for (const place of places) {
    if (isSame(place.value, item)) {
      const path: PathSegment[] = [];
      for (let at = place; at.holder; at = at.holder) path.push(at.segment as PathSegment);
      return path.reverse();
    }
    if (!structureOf(place.value) || seen.has(place.value) || places.length > MOST_SEARCHED)
      continue;
    seen.add(place.value);
    const children = childrenOf(place.value);
    for (let index = 0; index < children.count; index++) {
      const { value, segment } = children.at(index);
      if (typeof value === 'object' && segment !== undefined)
        places.push({ value, segment, holder: place });
    }
  }
  return undefined;
}

/**
 * Where the value at `path` of the later state was in the earlier one, following list items as
 * they move. Undefined if it belongs to an item that did not exist then.
 */
export function earlierPath(earlier: unknown, later: unknown, path: Path): Path | undefined {
  let found: PathSegment[] = [];
  let [was, is] = [earlier, later];
  for (const segment of path) {
    const child = childOf(is, segment);
    const kind = structureOf(is);
    const index = typeof segment === 'object' ? segment.position : Number(segment);
    const byPosition = kind === 'array' || kind === 'set' || typeof segment === 'object';
    let moved: PathSegment | undefined = segment;
    if (child && byPosition && index >= 0 && was !== is && structureOf(was) === kind) {
      const list = (container: unknown) =>
        kind === 'array'
          ? plainFormOf(container as unknown[])
          : [...(container as Set<unknown>).keys()];
      const position = followItem(list(is), index, list(was), identityOf);
      moved = position < 0 ? undefined : kind === 'array' ? position : { position };
    }
    is = child?.value;
    if (moved === undefined) {
      const elsewhere = search(earlier, is);
      if (!elsewhere) return undefined;
      found = [...elsewhere];
      was = found.reduce((container, step) => childOf(container, step)?.value, earlier);
    } else {
      found.push(moved);
      was = childOf(was, moved)?.value;
    }
  }
  return found;
}

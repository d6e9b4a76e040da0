import type { Path, PathSegment } from '../../../recorder/values/path.js';
import { childOf } from '../../../recorder/values/structure.js';
import { identityKey, idOf, type IdentityOf } from '../../../recorder/values/item-identity.js';
import { childrenOf, type Child } from '../../../recorder/values/children.js';

/** Where an item that is addressed by its place has gone; undefined if it has left. */
function followItem(
  before: unknown,
  after: unknown,
  index: number,
  identityOf: IdentityOf,
): PathSegment | undefined {
  const [old, next] = [childrenOf(before), childrenOf(after)];
  if (old.sparse || next.sparse) return index;
  const subjectOf = (child: Child) => (child.key ?? child).value;
  const item = subjectOf(old.at(index));
  const atSamePlace = index < next.count ? next.at(index) : undefined;
  const resized = old.count !== next.count;
  if (typeof item !== 'object' && Array.isArray(before) && !resized) return index;

  const identity = identityKey(item, identityOf);
  const id = idOf(item);
  const isItem = (child: Child) =>
    Object.is(identityKey(subjectOf(child), identityOf), identity) ||
    (id !== undefined && idOf(subjectOf(child)) === id);
  if (atSamePlace && isItem(atSamePlace)) return atSamePlace.segment;
  for (let candidate = 0; candidate < next.count; candidate++) {
    const child = next.at(candidate);
    if (isItem(child)) return child.segment;
  }
  // An item with no id that an immutable store has copied is known by its place alone.
  return id === undefined && !resized ? atSamePlace?.segment : undefined;
}

/** The path in `after` of what is at `path` in `before`; undefined if an item on the way has left. */
export function followPath(
  path: Path,
  before: unknown,
  after: unknown,
  identityOf: IdentityOf,
): Path | undefined {
  const followed: PathSegment[] = [];
  let [old, next] = [before, after];
  for (const segment of path) {
    const child = childOf(old, segment);
    if (old === next || !child) break;
    let step: PathSegment | undefined = segment;
    if (typeof segment === 'object') step = followItem(old, next, segment.position, identityOf);
    else if (Array.isArray(old)) step = followItem(old, next, Number(segment), identityOf);
    if (step === undefined) return undefined;
    followed.push(step);
    [old, next] = [child.value, childOf(next, step)?.value];
  }
  return [...followed, ...path.slice(followed.length)];
}

import { copyContainer, isIrregular } from '../../core/tooling.js';
import { setField } from '../values/set-field.js';
import { formatPath, type Path, type PathSegment } from '../values/path.js';
import { childOf, keyOf, structureOf } from '../values/structure.js';

/** The containers on the way to the value at `path`, the root first. */
export function containersOn(root: unknown, path: Path): object[] {
  const containers: object[] = [];
  let found: { value: unknown } | undefined = { value: root };
  for (const segment of path) {
    containers.push(found?.value as object);
    found &&= childOf(found.value, segment);
  }
  if (!found) throw new Error(`There is no longer a value at ${formatPath(path)}.`);
  return containers;
}

/** Puts a value under a segment that the container has. */
export function put(container: object, segment: PathSegment, value: unknown): void {
  const key = keyOf(container, segment)?.key;
  const kind = structureOf(container);
  if (kind === 'map') (container as Map<unknown, unknown>).set(key, value);
  else if (kind !== 'set') setField(container, key as PropertyKey, value);
  else {
    const set = container as Set<unknown>;
    const members = [...set];
    set.clear();
    for (const member of members) set.add(Object.is(member, key) ? value : member);
  }
}

/** An immutable state with one value changed. */
export function withValue(state: unknown, path: Path, value: unknown): unknown {
  return containersOn(state, path).reduceRight((inner, container, index) => {
    const kind = structureOf(container) ?? 'object';
    const copy = copyContainer(kind, container, kind === 'object' && isIrregular(container));
    put(copy, path[index] as PathSegment, inner);
    return copy;
  }, value);
}

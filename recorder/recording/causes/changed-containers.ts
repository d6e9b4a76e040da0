import type { Path } from '../../values/path.js';
import { childOf, structureOf } from '../../values/structure.js';

const MOST_CONTAINERS = 2000;

/** The containers of a state that were not at their place in an earlier one, with their paths. */
export function changedContainers(before: unknown, after: unknown): Map<unknown, Path> {
  const found = new Map<unknown, Path>();
  const waiting: [before: unknown, after: unknown, path: Path][] = [[before, after, []]];
  for (const [was, is, path] of waiting) {
    const kind = structureOf(is);
    if (!kind || found.has(is)) continue;
    found.set(is, path);
    const compare = (old: unknown, value: unknown, key: unknown): void => {
      const hasPath = typeof key === 'string' || typeof key === 'number';
      if (old !== value && typeof value === 'object' && hasPath && waiting.length < MOST_CONTAINERS)
        waiting.push([old, value, [...path, key]]);
    };
    if (Array.isArray(is)) {
      const old: unknown[] = Array.isArray(was) ? was : [];
      for (let index = 0; index < is.length; index++) compare(old[index], is[index], index);
    } else if (is instanceof Map) {
      for (const [key, value] of is) compare(was instanceof Map && was.get(key), value, key);
    } else if (kind === 'object') {
      for (const key of Object.keys(is as object))
        compare(childOf(was, key)?.value, childOf(is, key)?.value, key);
    }
  }
  return found;
}

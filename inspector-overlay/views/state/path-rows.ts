import { formatPath, type Path } from '../../../recorder/values/path.js';
import { childOf, structureOf, valueAt } from '../../../recorder/values/structure.js';
import { childIdAt, type Children } from '../../../recorder/values/children.js';
import { previewPath } from '../../../recorder/values/preview.js';
import type { Trail } from '../values/tree-layout.js';
import type { Root } from '../values/tree-node.js';
import { WHOLE } from '../values/value-tree.js';

/** One top row for each path, with the value that it has in `state`. */
export function rowsAtPaths(state: unknown, paths: readonly Path[]): Children {
  return {
    count: paths.length,
    at(index): Root {
      const path = paths[index] ?? [];
      const found = valueAt(state, path);
      const label = previewPath(path) || 'state';
      const id = formatPath(path);
      return { id, label, path, value: found?.value, missing: !found, segment: undefined };
    },
    indexOf: (id) => paths.findIndex((path) => formatPath(path) === id),
  };
}

/** The way to a path's row in the tree of the whole state. */
export function trailTo(state: unknown, path: Path): Trail {
  const trail = structureOf(state) === 'object' ? [] : [WHOLE];
  let value = state;
  for (const segment of path) {
    trail.push(childIdAt(value, segment));
    value = childOf(value, segment)?.value;
  }
  return trail;
}

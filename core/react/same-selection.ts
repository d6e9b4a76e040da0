import { isObject, isPlainObject } from '../state/container.js';
import { NodeTag } from '../state/state-node.js';

/** Compares the arrays and objects that a selector builds. Snapshots are compared by identity. */
export function isSameSelection(before: unknown, after: unknown, depth = 3): boolean {
  if (Object.is(before, after)) return true;
  if (!depth || !isObject(before) || !isObject(after) || NodeTag.nodeOf(after)) return false;
  if (Array.isArray(before) && Array.isArray(after)) {
    return (
      before.length === after.length &&
      after.every((item, index) => isSameSelection(before[index], item, depth - 1))
    );
  }
  return (
    isPlainObject(before) &&
    isPlainObject(after) &&
    isSameSelection(Object.entries(before).flat(), Object.entries(after).flat(), depth)
  );
}

import { containerKind, isObject, isPlainObject, listContent } from './container.js';
import { NodeTag } from './state-node.js';

/** Compares the containers that a selector builds. Snapshots are compared by identity. */
export function isSameSelection(before: unknown, after: unknown, depth = 3): boolean {
  if (Object.is(before, after)) return true;
  if (!depth || !isObject(before) || !isObject(after) || NodeTag.nodeOf(after)) return false;
  if (Array.isArray(before) && Array.isArray(after)) {
    return (
      before.length === after.length &&
      after.every((item, index) => isSameSelection(before[index], item, depth - 1))
    );
  }
  if (Object.getPrototypeOf(before) !== Object.getPrototypeOf(after)) return false;
  if (isPlainObject(after))
    return isSameSelection(Object.entries(before).flat(), Object.entries(after).flat(), depth);
  // An instance of a class may differ in what cannot be seen, and so may a subclass of these.
  const isBuiltIn = [Map, Set, Date].some((type) => after.constructor === type);
  const kind = isBuiltIn && containerKind(after);
  return !!kind && isSameSelection(listContent(kind, before), listContent(kind, after), depth);
}

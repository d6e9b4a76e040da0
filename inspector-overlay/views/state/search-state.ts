import type { Path } from '../../../recorder/values/path.js';
import { structureOf } from '../../../recorder/values/structure.js';
import { childrenOf } from '../../../recorder/values/children.js';
import { classify } from '../../../recorder/values/classify.js';
import { labelOf } from '../../../recorder/values/preview.js';
import { nodeAt, pathOf, type TreeNode } from '../values/tree-node.js';

const PAUSE_EVERY = 256;

function matches(node: TreeNode, pattern: RegExp): boolean {
  // An index is a place and not a name: "1" should not find every list.
  const named = node.key !== undefined || typeof node.segment === 'string';
  if (named && pattern.test(node.label || labelOf(node))) return true;
  if (typeof node.value === 'string') return pattern.test(node.value);
  const { text, className } = classify(node.value);
  return pattern.test(text) || pattern.test(className ?? '');
}

/**
 * The paths, in the tree's order, whose last key or whose value contains `query`, in any case.
 * Yields undefined where it can pause. The inside of a shared object is searched once.
 */
export function* searchState(state: unknown, query: string): Generator<Path | undefined, void> {
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  if (!structureOf(state) && pattern.test(classify(state).text)) yield [];
  const seen = new Set([state]);
  const enter = (parent: TreeNode | undefined, value: unknown) => ({
    parent,
    children: childrenOf(value),
    next: 0,
  });
  const stack = [enter(undefined, state)];
  for (let steps = 1, frame = stack.at(-1); frame; steps++, frame = stack.at(-1)) {
    if (steps % PAUSE_EVERY === 0) yield;
    if (frame.next >= frame.children.count) {
      stack.pop();
      continue;
    }
    const node = nodeAt(frame.children, frame.next++, frame.parent);
    if (node.segment === undefined) continue;
    if (matches(node, pattern)) yield pathOf(node).path;
    if (structureOf(node.value) && !seen.has(node.value)) {
      seen.add(node.value);
      stack.push(enter(node, node.value));
    }
  }
}

import type { Path, PathSegment } from '../../../recorder/values/path.js';
import {
  childrenOf,
  NO_CHILDREN,
  type Child,
  type Children,
} from '../../../recorder/values/children.js';
import { linesOf } from './text-lines.js';

/** A child in its place. Nodes link to their parents, so a deep one costs no more than any other. */
export interface TreeNode extends Child {
  readonly parent: TreeNode | undefined;
  /** Among its siblings. */
  readonly index: number;
  readonly siblings: number;
  readonly depth: number;
  /** For a top row that stands for a value further down, such as a pin: the way to it. */
  readonly path?: Path;
  /** Such a row's value is not in this state. */
  readonly missing?: boolean;
}

export type Root = Child & Pick<TreeNode, 'path' | 'missing'>;

export function rootsFrom(roots: readonly Root[]): Children {
  return {
    count: roots.length,
    at: (index) => roots[index] ?? NO_CHILDREN.at(index),
    indexOf: (id) => roots.findIndex((root) => root.id === id),
  };
}

export function nodeAt(children: Children, index: number, parent: TreeNode | undefined): TreeNode {
  const depth = parent ? parent.depth + 1 : 0;
  return { ...children.at(index), parent, index, siblings: children.count, depth };
}

export const isLine = (node: TreeNode): boolean => typeof node.parent?.value === 'string';

/** The ancestor that is this very value, if the node closes a cycle. */
export function cycleOf(node: TreeNode): TreeNode | undefined {
  if (typeof node.value !== 'object' || !node.value) return undefined;
  let ancestor = node.parent;
  while (ancestor && ancestor.value !== node.value) ancestor = ancestor.parent;
  return ancestor;
}

export function contentOf(node: TreeNode): Children {
  if (typeof node.value !== 'string') return childrenOf(node.value);
  return isLine(node) ? NO_CHILDREN : linesOf(node.value);
}

/** The node's ancestors and itself, from the top. */
export function lineageOf(node: TreeNode): TreeNode[] {
  const lineage: TreeNode[] = [];
  for (let next: TreeNode | undefined = node; next; next = next.parent) lineage.push(next);
  return lineage.reverse();
}

/** The path to a node; where none leads, to its nearest ancestor, and then it is not `exact`. */
export function pathOf(node: TreeNode): { path: Path; exact: boolean } {
  let path: PathSegment[] = [];
  for (const step of lineageOf(node)) {
    if (step.path) path = [...step.path];
    else if (step.segment === undefined) return { path, exact: false };
    else path.push(step.segment);
  }
  return { path, exact: true };
}

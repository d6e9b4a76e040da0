import { formatPath } from '../../../recorder/values/path.js';
import { childrenOf, type Children } from '../../../recorder/values/children.js';
import { classify } from '../../../recorder/values/classify.js';
import { previewPath } from '../../../recorder/values/preview.js';
import { cycleOf, nodeAt, pathOf, type TreeNode } from './tree-node.js';

/** How many values are looked at ahead of the user. A whole state would take far too long. */
const LOOK_AHEAD = 500;

export interface Reference {
  readonly kind: 'circular' | 'shared';
  /** Where else the same object is. */
  readonly place: string;
}

const placeOf = (node: TreeNode): string => previewPath(pathOf(node).path) || 'the root';

/**
 * Finds the objects that are in a value more than once. It knows the shallowest values, and every
 * row that it has been asked about. So what it says is true, but it may not know of a far-off twin.
 */
export class References {
  readonly #root: unknown;
  readonly #firstPlaces = new Map<unknown, TreeNode>();

  constructor(root: unknown) {
    this.#root = root;
    const queue: (TreeNode | undefined)[] = [undefined];
    let budget = LOOK_AHEAD;
    for (const parent of queue) {
      const children: Children = childrenOf(parent ? parent.value : root);
      for (let index = 0; index < children.count && budget > 0; index++, budget--) {
        const node = nodeAt(children, index, parent);
        if (this.note(node) === node) queue.push(node);
      }
      if (budget === 0) break;
    }
  }

  /** Gives the first known place of the node's object; undefined if it holds no such thing. */
  private note(node: TreeNode): TreeNode | undefined {
    const { value } = node;
    if (typeof value !== 'object' || !value || value === this.#root) return undefined;
    if (classify(value).kind === 'placeholder' || !pathOf(node).exact) return undefined;
    if (!this.#firstPlaces.has(value)) this.#firstPlaces.set(value, node);
    return this.#firstPlaces.get(value);
  }

  of(node: TreeNode): Reference | undefined {
    if (typeof node.value !== 'object' || !node.value) return undefined;
    const ancestor = cycleOf(node);
    if (ancestor) return { kind: 'circular', place: placeOf(ancestor) };
    const { path } = pathOf(node);
    if (node.value === this.#root && path.length > 0)
      return { kind: 'circular', place: 'the root' };
    const first = this.note(node);
    if (!first || formatPath(pathOf(first).path) === formatPath(path)) return undefined;
    // What is inside a shared object is shared too, and saying so on every row would be noise.
    if (first.parent && first.parent.value === node.parent?.value && first.id === node.id) {
      return undefined;
    }
    return { kind: 'shared', place: placeOf(first) };
  }
}

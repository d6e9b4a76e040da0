import type { StateNode } from './state-node.js';

/** Returning the argument makes a subclass add its private fields to that object. */
export class Borrower {
  constructor(owner: object) {
    return owner;
  }
}

/**
 * Notes on a snapshot, or on a run's view of the root, the node that it stands for. A private field
 * is as invisible as a WeakMap, and far cheaper to fill and to collect.
 */
export class NodeTag extends Borrower {
  readonly #node: StateNode;

  constructor(owner: object, node: StateNode) {
    super(owner);
    this.#node = node;
  }

  static nodeOf(value: object): StateNode | undefined {
    return #node in value ? value.#node : undefined;
  }
}

import type { StateNode } from './state-node.js';

/** Returning the argument makes a subclass add its private fields to that object. */
class Borrower {
  constructor(owner: object) {
    return owner;
  }
}

/**
 * Notes on a snapshot, before it is frozen, the node that it was made from. A private field is as
 * invisible as a WeakMap, and several times cheaper to fill.
 */
export class SnapshotTag extends Borrower {
  readonly #node: StateNode;

  constructor(snapshot: object, node: StateNode) {
    super(snapshot);
    this.#node = node;
  }

  static nodeOf(value: object): StateNode | undefined {
    return #node in value ? value.#node : undefined;
  }
}

import type { StateNode } from './state-node.js';

// A private field is as invisible as a WeakMap, and far cheaper to collect: V8 keeps the values of
// a WeakMap until a full collection, and so would keep each long list that was ever replaced.

/** Returning the argument makes a subclass add its private fields to that object. */
export class Borrower {
  constructor(owner: object) {
    return owner;
  }
}

/** Notes the node behind a snapshot, a proxy and its content, or a run's view of the root. */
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

/**
 * Notes on a result of `filter` a copy that was made ahead, in case the result is assigned. Written
 * out, since two classes from one factory would share their inline caches and slow each other.
 */
export class CopyTag extends Borrower {
  readonly #node: StateNode;

  constructor(owner: object, node: StateNode) {
    super(owner);
    this.#node = node;
  }

  static nodeOf(value: object): StateNode | undefined {
    return #node in value ? value.#node : undefined;
  }
}

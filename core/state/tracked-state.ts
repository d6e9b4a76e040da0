import { Adoption, type Adopter } from './adoption.js';
import type { Change } from './change.js';
import { copyContainer, isObject } from './container.js';
import { Copies } from './copies.js';
import { createProxy } from './create-proxy.js';
import { Following, linkOf } from './following.js';
import { checkLateWrites } from './late-writes.js';
import { carrying } from './scope.js';
import { holdersOf, type StateNode } from './state-node.js';
import { takeRootSnapshot, takeSnapshot } from './take-snapshot.js';
import { warnOfForeignFunction } from './tied-functions.js';
import { isNode, TrackedNode } from './tracked-node.js';
import { flushWarnings } from './warnings.js';

/** Past this many, a snapshot of a part is preceded by one of the whole, which lets go of them. */
const MOST_ORPHANS = 1000;

type WriteListener = (node: TrackedNode, change: Change) => void;

/** The nodes of one store. */
export class TrackedState implements Adopter {
  readonly root: TrackedNode;
  readonly copies: Copies = new Copies(this);
  readonly following: Following = new Following(this);
  hasFlow = false;
  hasHadFlow = false;
  #onWrite: WriteListener | undefined;
  readonly #orphans: StateNode[] = [];

  /** `store` has no fields yet. */
  constructor(store: object) {
    this.root = new TrackedNode(this, 'object', copyContainer('object', store, false), false);
  }

  attach(onWrite: WriteListener): void {
    this.#onWrite = onWrite;
    this.hasFlow = true;
    this.hasHadFlow = true;
    if (process.env.NODE_ENV !== 'production') flushWarnings(this);
  }

  /** `onWrite` hears of the writes that come after the flow has let go. */
  detach(onWrite?: WriteListener): void {
    this.#onWrite = onWrite;
    this.hasFlow = false;
  }

  adopt(value: unknown, replaced?: unknown): unknown {
    const held = isNode(replaced) ? replaced : undefined;
    const slot = isObject(value) ? new Adoption(this, value, held).run() : value;
    if (held?.link && slot !== held) this.following.noteReplaced(held);
    return slot;
  }

  lookUp(value: unknown, container?: TrackedNode): unknown {
    return this.copies.lookUp(value, container);
  }

  createProxy(node: TrackedNode): object {
    return createProxy(node);
  }

  wrote(node: TrackedNode, change: Change): void {
    if (!carrying) {
      linkOf(node)?.noteWrite(change);
      this.following.pauseSoon();
    }
    if (process.env.NODE_ENV !== 'production') {
      if (node === this.root) warnOfForeignFunction(node, change, this.hasHadFlow);
      if (this.hasFlow) flushWarnings(this);
    }
    this.#onWrite?.(node, change);
  }

  catchUpBelow(node: TrackedNode): void {
    this.following.catchUpBelow(node);
    if (process.env.NODE_ENV !== 'production' && node === this.root) checkLateWrites(this);
  }

  snapshot(node: TrackedNode): object {
    const orphans = this.#orphans;
    if (node === this.root || orphans.length > MOST_ORPHANS) takeRootSnapshot(this.root, orphans);
    if (node.stale) orphans.push(node);
    return takeSnapshot(node, orphans);
  }

  /** Whether a node is part of the state. Takes a snapshot only if the last one leaves it in doubt. */
  has(node: TrackedNode): boolean {
    if (this.#isHeldByRoot(node)) return true;
    this.snapshot(this.root);
    return this.#isHeldByRoot(node);
  }

  #isHeldByRoot(start: StateNode): boolean {
    const nodes = new Set([start]);
    for (const node of nodes) {
      if (node === this.root) return true;
      for (const holder of holdersOf(node)) if (!holder.contentChanged) nodes.add(holder);
    }
    return false;
  }
}

export const stateOf = (node: TrackedNode) => node.owner as TrackedState;

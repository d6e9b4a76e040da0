import { instrumentation } from '../instrumentation/instrumentation.js';
import type { Change } from './change.js';
import type { ContainerKind } from './container.js';
import { markChanged, StateNode } from './state-node.js';
import { createTag } from './tag.js';

/** What the nodes of one store have in common. */
export interface NodeOwner {
  /** What to store for a value: its node, made if need be, or the value itself. */
  adopt(value: unknown): unknown;
  /** What is stored for a value, if it is stored at all. Makes nothing. */
  lookUp(value: unknown): unknown;
  snapshot(node: TrackedNode): object;
  createProxy(node: TrackedNode): object;
  onWrite: ((node: TrackedNode, change: Change) => void) | undefined;
}

/** A container of a live store. The app sees its proxy. */
export class TrackedNode extends StateNode {
  readonly owner: NodeOwner;
  /** Made when the app first reads this node. */
  proxy: object | undefined;
  /** The assignment that brought it into the store. */
  adoption: { done: boolean } | undefined;
  /** Free for the recorder, which would otherwise need a lookup for every read. */
  attachment: unknown;

  constructor(kind: ContainerKind, content: object, irregular: boolean, owner: NodeOwner) {
    super(kind, content, irregular);
    this.owner = owner;
  }

  /** Call after changing `content`. */
  wrote(change: Change): void {
    markChanged(this);
    this.owner.onWrite?.(this, change);
  }
}

/** The node behind each proxy. */
export const liveNodes = /* @__PURE__ */ createTag<TrackedNode>();

/** A slot's value as the app sees it. `inPassing` counts only if true, so `map` may call this. */
export function expose(slot: unknown, inPassing?: unknown): unknown {
  if (!(slot instanceof TrackedNode)) return slot;
  instrumentation.reads?.reach(slot, inPassing === true);
  if (!slot.proxy) liveNodes.set((slot.proxy = slot.owner.createProxy(slot)), slot);
  return slot.proxy;
}

import type { Change } from './change.js';
import type { ContainerKind } from './container.js';
import { markChanged, NodeTag, StateNode } from './state-node.js';

/** Hears what code reads, so that tools can tell who writes. A production bundle has none. */
export interface ReadProbe {
  reach(node: TrackedNode, inPassing: boolean): void;
  read(node: TrackedNode, key: unknown): void;
}

export let probe: ReadProbe | undefined;

export function setReadProbe(installed: ReadProbe): void {
  probe = installed;
}

/** What the nodes of one store have in common. */
export interface NodeOwner {
  readonly root: TrackedNode;
  /** What to store for a value: its node, made if need be, or the value itself. */
  readonly adopt: (value: unknown) => unknown;
  /** What is stored for a value, if it is stored at all. Makes nothing. */
  readonly lookUp: (value: unknown) => unknown;
  snapshot(node: TrackedNode): object;
  createProxy(node: TrackedNode): object;
  onWrite?: ((node: TrackedNode, change: Change | undefined) => void) | undefined;
}

/** A container of a live store. The app sees its proxy. */
export class TrackedNode extends StateNode {
  declare owner: NodeOwner;
  /** The nodes of the assignment that brought it into the store; emptied when that has succeeded. */
  declare adoption: TrackedNode[];
  /** Made when the app first reads this node. */
  proxy: object | undefined;
  /** Free for the recorder, which would otherwise need a lookup for every read. */
  declare attachment: unknown;

  constructor(
    owner: NodeOwner,
    kind: ContainerKind,
    content: object,
    irregular: boolean,
    adoption: TrackedNode[],
  ) {
    super(kind, content, irregular);
    this.owner = owner;
    this.adoption = adoption;
  }

  /** Call after changing `content`. Only a probe needs `change`; with none, anything may differ. */
  wrote(change?: Change): void {
    markChanged(this);
    this.owner.onWrite?.(this, change);
  }
}

/** The node of a proxy, or of the content behind one. */
export const nodeOf = (tagged: object) => NodeTag.nodeOf(tagged) as TrackedNode;

/** The node behind a proxy or a run's view of the root. Of what is tagged, only snapshots are frozen. */
export function liveNodeOf(value: object): TrackedNode | undefined {
  const node = nodeOf(value) as TrackedNode | undefined;
  return node && (node.proxy === value || !Object.isFrozen(value)) ? node : undefined;
}

/** A slot's value as the app sees it. `inPassing` counts only if true, so `map` may call this. */
export function expose(value: unknown, inPassing?: unknown): unknown {
  if (!StateNode.is(value)) return value;
  const slot = value as TrackedNode;
  probe?.reach(slot, inPassing === true);
  return (slot.proxy ??= slot.owner.createProxy(slot));
}

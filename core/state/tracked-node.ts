import type { Change } from './change.js';
import { valuesOf, type ContainerKind } from './container.js';
import { markChanged, StateNode } from './state-node.js';
import { Tag } from './tag.js';

/** What the nodes of one store have in common. */
export interface NodeOwner {
  readonly root: TrackedNode;
  /** What to store for a value: its node, made if need be, or the value itself. */
  adopt(value: unknown, replaced?: unknown): unknown;
  /** What is stored for a value, in `container` if that matters. Makes nothing. */
  lookUp(value: unknown, container?: TrackedNode): unknown;
  /** The state as it is. Carries nothing over from originals, so tools and renders change nothing. */
  snapshot(node: TrackedNode): object;
  /** Carries over what was written to the originals of a node and of all below it. */
  catchUpBelow(node: TrackedNode): void;
  createProxy(node: TrackedNode): object;
  wrote(node: TrackedNode, change: Change): void;
}

/** What reads and writes need of a node's link to its original. */
export interface OriginalLink {
  readonly original: object;
  /** Carries over all that was written to the original container. */
  catchUp(): void;
  /** Carries over what a read of one key could show, at a cost that does not grow with the size. */
  catchUpAt(key: unknown): void;
  /** Call before a write through the store, so that earlier writes to the original come first. */
  beforeWrite(key: unknown): void;
  /** Call before an array's items from `index` on are moved through the store. */
  beforeShift?(index: number): void;
  /** The size of a Map or Set. */
  currentSize?(): number;
}

/** A container of a live store. The app sees its proxy. */
export class TrackedNode extends StateNode {
  declare readonly owner: NodeOwner;
  /** Made when the app first reads this node. */
  proxy: object | undefined;
  /** Set while the node follows the object that it was copied from. */
  link: OriginalLink | undefined;
  /** The assignment that is making it. It stays if that fails, since the node is then half made. */
  adoption: object | undefined;
  /** The number of the last sweep that found it in the state. See `Following`. */
  sweep = 0;
  /** Free for the recorder, which would otherwise need a lookup for every read. */
  declare attachment: unknown;

  constructor(owner: NodeOwner, kind: ContainerKind, content: object, irregular: boolean) {
    super(kind, content, irregular);
    this.owner = owner;
  }

  /** Call after changing `content`. */
  wrote(change: Change): void {
    markChanged(this);
    this.owner.wrote(this, change);
  }
}

export const isNode = (slot: unknown): slot is TrackedNode => StateNode.is(slot);

export function childrenOf({ kind, content, irregular }: TrackedNode): TrackedNode[] {
  return valuesOf(kind, content, irregular).filter(isNode);
}

/** Notes the node behind a proxy, the proxy's target, or a run's view of the root. */
export class LiveTag extends Tag {
  readonly #node: TrackedNode;

  constructor(live: object, node: TrackedNode) {
    super(live);
    this.#node = node;
  }

  static nodeOf(value: object): TrackedNode | undefined {
    return #node in value ? value.#node : undefined;
  }
}

export const liveNodeOf = (value: object) => LiveTag.nodeOf(value);

/** The node of a proxy's target. */
export const nodeOf = (content: object) => LiveTag.nodeOf(content) as TrackedNode;

/** Hears what code reads, so that tools can tell who writes. A production bundle has none. */
export interface ReadProbe {
  reach(node: TrackedNode, inPassing: boolean): void;
  read(node: TrackedNode, key: unknown): void;
}

export let probe: ReadProbe | undefined;

export function setReadProbe(installed: ReadProbe): void {
  probe = installed;
}

function proxyOf(node: TrackedNode): object {
  // A live Date is no proxy, so this is the last moment before it is read.
  if (node.link && node.kind === 'date') node.link.catchUp();
  return (node.proxy ??= node.owner.createProxy(node));
}

/** A slot's value as the app sees it. */
export function expose(slot: unknown): unknown {
  if (!isNode(slot)) return slot;
  probe?.reach(slot, false);
  return proxyOf(slot);
}

/** The same for a value that a callback only tests, as that of `find` does, and will not keep. */
export function exposeInPassing(slot: unknown): unknown {
  if (!isNode(slot)) return slot;
  probe?.reach(slot, true);
  return proxyOf(slot);
}

import { isObject, type ContainerKind } from './container.js';
import { Tag } from './tag.js';

/**
 * One container of a state, with its snapshot. Its content holds nodes in place of containers.
 *
 * A node learns who holds it when a snapshot is made, so a write costs nothing until somebody
 * reads. The invariant: if a node is stale, so is each that holds it.
 */
export class StateNode {
  declare kind: ContainerKind;
  declare content: object;
  declare irregular: boolean;
  lastSnapshot: object | undefined;
  /** It or something below it changed after its snapshot was made. */
  stale = true;
  /** Its own content changed, so `heldSlots` is out of date. */
  contentChanged = true;
  /** It is, or belongs to, an instance that caches, so its snapshots are not frozen. */
  caches = false;
  /**
   * Those that hold it. The first two have fields of their own, since most nodes have no more, even
   * while they move between lists. Either may be empty: closing the gap would double the writes.
   */
  firstHolder: StateNode | undefined;
  secondHolder: StateNode | undefined;
  otherHolders: Set<StateNode> | undefined;
  /** The one child that has made it stale; the node itself if there is more to it than that. */
  staleChild: StateNode | undefined;
  /** The slots whose nodes know it as a holder. */
  heldSlots: unknown[] | undefined;

  // oxlint-disable-next-line no-unused-private-class-members -- `is` tests for it
  #brand: undefined;

  /** Unlike `instanceof`, this runs no trap, so it cannot throw on a revoked proxy. */
  static is(value: unknown): value is StateNode {
    return isObject(value) && #brand in value;
  }

  constructor(kind: ContainerKind, content: object, irregular: boolean) {
    this.kind = kind;
    this.content = content;
    this.irregular = irregular;
  }
}

/** Notes on a snapshot the node that it was made from. */
export class NodeTag extends Tag {
  readonly #node: StateNode;

  constructor(snapshot: object, node: StateNode) {
    super(snapshot);
    this.#node = node;
  }

  static nodeOf(value: object): StateNode | undefined {
    return #node in value ? value.#node : undefined;
  }
}

export function holdersOf(node: StateNode): StateNode[] {
  const holders = [node.firstHolder, node.secondHolder, ...(node.otherHolders ?? [])];
  return holders.filter((holder) => holder !== undefined);
}

export function markChanged(node: StateNode): void {
  node.contentChanged = true;
  const affected = [node];
  for (const next of affected) {
    if (next.stale) continue;
    next.stale = true;
    for (const holder of holdersOf(next)) {
      holder.staleChild = holder.staleChild ? holder : next;
      affected.push(holder);
    }
  }
}

import { refuse } from '../misuse.js';
import {
  convertSlots,
  copyContainer,
  isObject,
  overrideMutators,
  type ContainerKind,
} from './container.js';
import { Tag } from './tag.js';

/**
 * One container of a state, with its snapshot. Its content holds nodes in place of containers.
 *
 * Links between nodes are made when a snapshot is, so a write costs nothing until somebody reads.
 * The invariant: if a node is stale, so is each that holds it.
 */
export class StateNode {
  declare kind: ContainerKind;
  declare content: object;
  declare irregular: boolean;
  lastSnapshot: object | undefined;
  /** It or something below it changed after its snapshot was made. */
  stale = true;
  /** Its own content changed, so `linkedSlots` is out of date. */
  contentChanged = true;
  /**
   * Those that hold it. The first two have fields of their own, since most nodes have no more, even
   * while they move between lists. Either may be empty: closing the gap would double the writes.
   */
  firstHolder: StateNode | undefined;
  secondHolder: StateNode | undefined;
  otherHolders: Set<StateNode> | undefined;
  /** The one child that has made it stale; the node itself if there is more to it than that. */
  staleChild: StateNode | undefined;
  /** The slots that were linked to it. */
  linkedSlots: unknown[] | undefined;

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

/** Notes the node behind a snapshot, a proxy and its content, or a run's view of the root. */
export class NodeTag extends Tag {
  readonly #node: StateNode;

  constructor(target: object, node: StateNode) {
    super(target);
    this.#node = node;
  }

  static nodeOf(value: object): StateNode | undefined {
    return #node in value ? value.#node : undefined;
  }
}

/** Notes on a result of `filter` a copy that was made ahead, in case the result is assigned. */
export class CopyTag extends Tag {
  readonly #node: StateNode;

  constructor(target: object, node: StateNode) {
    super(target);
    this.#node = node;
  }

  static nodeOf(value: object): StateNode | undefined {
    return #node in value ? value.#node : undefined;
  }
}

export function markChanged(node: StateNode): void {
  node.contentChanged = true;
  const affected = [node];
  for (const next of affected) {
    if (next.stale) continue;
    next.stale = true;
    for (const holder of [next.firstHolder, next.secondHolder, ...(next.otherHolders ?? [])]) {
      if (!holder) continue;
      holder.staleChild = holder.staleChild ? holder : next;
      affected.push(holder);
    }
  }
}

const isHeld = (node: StateNode) =>
  node.firstHolder ?? node.secondHolder ?? node.otherHolders?.size;

function unlinkChildren(node: StateNode, orphans: StateNode[]): void {
  for (const child of node.linkedSlots ?? []) {
    if (!StateNode.is(child)) continue;
    if (child.firstHolder === node) child.firstHolder = undefined;
    else if (child.secondHolder === node) child.secondHolder = undefined;
    else child.otherHolders?.delete(node);
    if (child.linkedSlots && !isHeld(child)) orphans.push(child);
  }
  node.linkedSlots = undefined;
}

/** Not inline, where it would keep every node of the snapshot that it was made in alive. */
const refuseWrite = (): never => refuse('A snapshot is read-only.');

/**
 * Brings the snapshot of `top` up to date, sharing all that did not change. Each copy is made
 * before its slots are filled, so cycles and any depth need no recursion. Nodes that may have left
 * the state are added to `orphans`.
 */
export function takeSnapshot(top: StateNode, orphans: StateNode[]): object {
  const unfilled: StateNode[] = [];
  let linking: StateNode | undefined;
  const snapshotOf = (slot: object): unknown => {
    if (!StateNode.is(slot)) return slot;
    if (slot.stale) {
      slot.stale = false;
      // One changed item of a long array is patched into a copy of the snapshot before. Only a
      // spread copies a frozen array quickly, and it would fill holes.
      const patches =
        slot.kind === 'array' &&
        !slot.contentChanged &&
        slot.staleChild !== slot &&
        !(slot.content as unknown[]).includes(undefined);
      if (!patches) slot.staleChild = undefined;
      slot.lastSnapshot = patches
        ? [...(slot.lastSnapshot as unknown[])]
        : copyContainer(slot.kind, slot.content, slot.irregular);
      unfilled.push(slot);
    }
    if (linking) {
      if (linking.kind !== 'array') (linking.linkedSlots ??= []).push(slot);
      if (!slot.firstHolder) slot.firstHolder = linking;
      else if (!slot.secondHolder) slot.secondHolder = linking;
      else (slot.otherHolders ??= new Set()).add(linking);
    }
    return slot.lastSnapshot;
  };
  const taken = snapshotOf(top) as object;
  for (const node of unfilled) {
    const { kind, contentChanged, staleChild } = node;
    const content = node.content as unknown[];
    const snapshot = node.lastSnapshot as unknown[];
    linking = contentChanged ? node : undefined;
    if (linking) unlinkChildren(node, orphans);
    if (linking && kind === 'array') node.linkedSlots = content.slice();
    node.contentChanged = false;
    node.staleChild = undefined;
    if (staleChild) {
      for (let index = -1; (index = content.indexOf(staleChild, index + 1)) >= 0;)
        snapshot[index] = snapshotOf(staleChild);
    } else {
      convertSlots(kind, snapshot, node.irregular, snapshotOf);
    }
    // Freezing does not stop the methods of a Map, a Set or a Date.
    if (process.env.NODE_ENV !== 'production' && kind !== 'object' && kind !== 'array') {
      overrideMutators(snapshot, /^(set|add|delete|clear|getOr)/, () => refuseWrite);
    }
    new NodeTag(snapshot, node);
    Object.freeze(snapshot);
  }
  return taken;
}

/**
 * The snapshot of a whole state. Nodes that have left it let go of their children here, after the
 * moves are known, so that an item does not keep every array alive that has ever held it.
 */
export function takeRootSnapshot(root: StateNode, orphans: StateNode[]): object {
  const snapshot = takeSnapshot(root, orphans);
  for (const orphan of orphans) {
    if (orphan !== root && !isHeld(orphan)) {
      unlinkChildren(orphan, orphans);
      markChanged(orphan);
      orphan.lastSnapshot = undefined;
    }
  }
  orphans.length = 0;
  return snapshot;
}

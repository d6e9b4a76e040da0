import { refuse } from '../misuse.js';
import {
  convertSlots,
  copyContainer,
  isObject,
  overrideMutators,
  type ContainerKind,
} from './container.js';
import { NodeTag } from './node-tag.js';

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
  snapshot: object | undefined;
  /** It or something below it changed after its snapshot was made. */
  stale = true;
  /** Its own content changed, so `children` is out of date. */
  changed = true;
  /**
   * Those that hold it, once for each slot. The first two have fields of their own: most nodes have
   * no more, even while they move between lists, and a long list is relinked twice as fast.
   */
  parent: StateNode | undefined;
  second: StateNode | undefined;
  others: StateNode[] | undefined;
  /** The one child that has made it stale; the node itself if there is more to it than that. */
  cause: StateNode | undefined;
  /** The slots that were linked to it. */
  children: unknown[] | undefined;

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

export function markChanged(node: StateNode): void {
  node.changed = true;
  const affected = [node];
  for (const next of affected) {
    if (next.stale) continue;
    next.stale = true;
    for (const parent of [next.parent, next.second, ...(next.others ?? [])]) {
      if (!parent) continue;
      parent.cause = parent.cause ? parent : next;
      affected.push(parent);
    }
  }
}

function unlinkChildren(node: StateNode, orphans: StateNode[]): void {
  for (const child of node.children ?? []) {
    if (!StateNode.is(child)) continue;
    const { others } = child;
    const last = others?.pop();
    if (child.parent === node) child.parent = child.second;
    else if (child.second !== node) {
      if (last !== node) (others as unknown[])[(others as unknown[]).indexOf(node)] = last;
      continue;
    }
    child.second = last;
    if (!child.parent && child.children) orphans.push(child);
  }
  node.children = undefined;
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
        !slot.changed &&
        slot.cause !== slot &&
        !(slot.content as unknown[]).includes(undefined);
      if (!patches) slot.cause = undefined;
      slot.snapshot = patches
        ? [...(slot.snapshot as unknown[])]
        : copyContainer(slot.kind, slot.content, slot.irregular);
      unfilled.push(slot);
    }
    if (linking) {
      if (linking.kind !== 'array') (linking.children ??= []).push(slot);
      if (!slot.parent) slot.parent = linking;
      else if (!slot.second) slot.second = linking;
      else (slot.others ??= []).push(linking);
    }
    return slot.snapshot;
  };
  const taken = snapshotOf(top) as object;
  for (const node of unfilled) {
    const { kind, changed, cause } = node;
    const content = node.content as unknown[];
    const snapshot = node.snapshot as unknown[];
    if (changed) unlinkChildren(node, orphans);
    if (changed && kind === 'array') node.children = content.slice();
    linking = changed ? node : undefined;
    node.changed = false;
    node.cause = undefined;
    if (cause) {
      for (let index = -1; (index = content.indexOf(cause, index + 1)) >= 0;)
        snapshot[index] = snapshotOf(cause);
    } else {
      convertSlots(kind, snapshot, node.irregular, snapshotOf);
    }
    // Freezing does not stop the methods of a Map, a Set or a Date.
    if (process.env.NODE_ENV !== 'production' && kind !== 'object' && kind !== 'array') {
      overrideMutators(snapshot, () => refuseWrite);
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
    if (orphan !== root && !orphan.parent) {
      unlinkChildren(orphan, orphans);
      markChanged(orphan);
      orphan.snapshot = undefined;
    }
  }
  orphans.length = 0;
  return snapshot;
}

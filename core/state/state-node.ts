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
 * The invariant: if a node is stale, so is each of its `parents`.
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
  /** Both list a node once for each slot that holds it. */
  parents: StateNode[] | undefined;
  children: StateNode[] | undefined;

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
    next.parents?.forEach((parent) => affected.push(parent));
  }
}

function unlinkChildren(node: StateNode, orphans: StateNode[]): void {
  for (const child of node.children ?? []) {
    const parents = child.parents as StateNode[];
    const last = parents.pop() as StateNode;
    if (last !== node) parents[parents.indexOf(node)] = last;
    if (!parents.length && child.children) orphans.push(child);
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
      slot.snapshot = copyContainer(slot.kind, slot.content, slot.irregular);
      unfilled.push(slot);
    }
    if (linking) {
      (linking.children ??= []).push(slot);
      if (slot.parents) slot.parents.push(linking);
      else slot.parents = [linking];
    }
    return slot.snapshot;
  };
  const taken = snapshotOf(top) as object;
  for (const node of unfilled) {
    const { kind, changed } = node;
    const snapshot = node.snapshot as object;
    if (changed) unlinkChildren(node, orphans);
    linking = changed ? node : undefined;
    node.changed = false;
    convertSlots(kind, snapshot, node.irregular, snapshotOf);
    if (kind !== 'object' && kind !== 'array') overrideMutators(snapshot, () => refuseWrite);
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
    if (orphan !== root && !orphan.parents?.length) {
      unlinkChildren(orphan, orphans);
      markChanged(orphan);
    }
  }
  orphans.length = 0;
  return snapshot;
}

import { convertSlots, copyContainer, isIrregular, isObject } from './container.js';
import { createProxy } from './create-proxy.js';
import { agrees, catchUp, catchUpWith, watchOriginal } from './originals.js';
import { CopyTag, NodeTag, takeRootSnapshot, takeSnapshot, type StateNode } from './state-node.js';
import { refusePrivateFields, trackableKind } from './trackable.js';
import { liveNodeOf, TrackedNode, type NodeOwner } from './tracked-node.js';
import { warnOfBoundFields } from './warnings.js';

const MOST_ORPHANS = 1000;

/**
 * The nodes of one store. What is assigned is copied, so the app's own objects never change, frozen
 * data becomes writable, and nothing can change the state behind the history's back.
 */
export function track(store: object): TrackedNode {
  /** The latest copy of each of the app's objects. */
  const copies = new WeakMap<object, TrackedNode>();
  const orphans: StateNode[] = [];

  const own = (node: unknown) =>
    (node as TrackedNode | undefined)?.owner === owner ? (node as TrackedNode) : undefined;
  const copyOf = (value: unknown) =>
    isObject(value) ? (copies.get(value) ?? own(CopyTag.nodeOf(value))) : undefined;
  const lookUp = (value: unknown): unknown =>
    copyOf(value) ?? own(isObject(value) && NodeTag.nodeOf(value)) ?? value;

  /**
   * An object that is assigned again is the same item only if it and its copy still agree, so
   * that an assignment always stores what was assigned. A frozen object, and so a snapshot, is a
   * value: each assignment makes a copy of its own.
   */
  const isUnchanged = (top: object): boolean => {
    const sources = new Set([top]);
    for (const source of sources) {
      const node = copyOf(source) as TrackedNode;
      catchUpWith(node);
      if (node.adoption.length || Object.isFrozen(source)) return false;
      if (!agrees(node, source, (slot) => copyOf(slot) && sources.add(slot as object)))
        return false;
    }
    return true;
  };

  const adopt = (value: unknown): unknown => {
    if (!isObject(value)) return value;
    const adoption: TrackedNode[] = [];
    const nodeFor = (source: object): object => {
      let node = own(liveNodeOf(source));
      if (node) return node;
      const kind = trackableKind(source);
      if (!kind) return source;
      node = copyOf(source);
      if (node && (node.adoption === adoption || isUnchanged(source))) return node;
      if (process.env.NODE_ENV !== 'production') {
        refusePrivateFields(source);
        warnOfBoundFields(source, kind);
      }
      const irregular = kind === 'object' && isIrregular(source);
      node = new TrackedNode(
        owner,
        kind,
        copyContainer(kind, source, irregular),
        irregular,
        adoption,
      );
      copies.set(source, node);
      adoption.push(node);
      if (!Object.isFrozen(source)) watchOriginal(node, source);
      return node;
    };
    const adopted = nodeFor(value);
    for (const node of adoption) convertSlots(node.kind, node.content, node.irregular, nodeFor);
    adoption.length = 0;
    return adopted;
  };

  const snapshot = (node: TrackedNode): object => {
    catchUp();
    if (node === root || orphans.length > MOST_ORPHANS) takeRootSnapshot(root, orphans);
    if (node.stale) orphans.push(node);
    return takeSnapshot(node, orphans);
  };

  const owner = { adopt, lookUp, snapshot, createProxy } as NodeOwner & { root: TrackedNode };
  const root = (owner.root = adopt(store) as TrackedNode);
  return root;
}

import { createCollectionHandler } from './collection-handler.js';
import {
  convertSlots,
  copyContainer,
  isIrregular,
  isObject,
  overrideMutators,
} from './container.js';
import { ObjectHandler } from './object-handler.js';
import { agrees, catchUp, catchUpWith, watchOriginal } from './originals.js';
import { NodeTag } from './node-tag.js';
import { takeRootSnapshot, takeSnapshot, type StateNode } from './state-node.js';
import { refusePrivateFields, trackableKind } from './trackable.js';
import { liveNodeOf, liveNodes, TrackedNode, type NodeOwner } from './tracked-node.js';
import { warnOfBoundFields } from './warnings.js';

const MOST_ORPHANS = 1000;

function createProxy(node: TrackedNode): object {
  catchUpWith(node);
  const { kind, content } = node;
  if (kind !== 'date') {
    const isCollection = kind !== 'object' && kind !== 'array';
    return new Proxy(
      content,
      isCollection ? createCollectionHandler(node) : new ObjectHandler(node),
    );
  }
  // A real Date, since `new Date(proxy)` would lose the milliseconds.
  overrideMutators(content, (native) => (...args: unknown[]) => {
    const time = native.apply(content, args);
    node.wrote();
    return time;
  });
  return content;
}

/**
 * The nodes of one store. What is assigned is copied, so the app's own objects never change, frozen
 * data becomes writable, and nothing can change the state behind the history's back.
 */
export function track(store: object): TrackedNode {
  /** The latest copy of each of the app's objects. */
  const copies = new WeakMap<object, TrackedNode>();
  const orphans: StateNode[] = [];

  const lookUp = (value: unknown): unknown => {
    const node =
      isObject(value) && (liveNodes.get(value) ?? copies.get(value) ?? NodeTag.nodeOf(value));
    return (node as TrackedNode | undefined)?.owner === owner ? node : value;
  };

  /**
   * An object that is assigned again is the same item only if it and its copy still agree, so
   * that an assignment always stores what was assigned. A frozen object, and so a snapshot, is a
   * value: each assignment makes a copy of its own.
   */
  const isUnchanged = (top: object): boolean => {
    const sources = new Set([top]);
    for (const source of sources) {
      const node = copies.get(source) as TrackedNode;
      catchUpWith(node);
      if (node.adoption.length || Object.isFrozen(source)) return false;
      if (
        !agrees(node, source, (slot) => copies.has(slot as object) && sources.add(slot as object))
      )
        return false;
    }
    return true;
  };

  const adopt = (value: unknown): unknown => {
    if (!isObject(value)) return value;
    const adoption: TrackedNode[] = [];
    const nodeFor = (source: object): object => {
      let node = liveNodeOf(source);
      if (node?.owner === owner) return node;
      const kind = trackableKind(source);
      if (!kind) return source;
      node = copies.get(source);
      if (node && (node.adoption === adoption || isUnchanged(source))) return node;
      if (process.env.NODE_ENV !== 'production') {
        refusePrivateFields(source);
        warnOfBoundFields(source, kind);
      }
      const irregular = kind === 'object' && isIrregular(source);
      node = new TrackedNode(kind, copyContainer(kind, source, irregular), irregular);
      node.owner = owner;
      node.adoption = adoption;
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

import { ArrayHandler } from './array-handler.js';
import type { Change } from './change.js';
import { createCollectionHandler } from './collection-handler.js';
import { convertSlots, copyContainer, isIrregular, overrideMutators } from './container.js';
import type { ContainerKind } from './container.js';
import { ObjectHandler } from './object-handler.js';
import { snapshotNodes, takeRootSnapshot, takeSnapshot, type StateNode } from './state-node.js';
import { refusePrivateFields, trackableKind } from './trackable.js';
import { liveNodes, TrackedNode, type NodeOwner } from './tracked-node.js';
import { warnOfBoundFields, watchForLostWrites } from './warnings.js';

const MOST_ORPHANS = 1000;

function listSlots(kind: ContainerKind, container: object): unknown[] {
  if (kind === 'date') return [Number(container)];
  if (kind === 'object') return Object.entries(container).flat();
  return [...(container as Iterable<unknown>)].flat(kind === 'map' ? 1 : 0);
}

/**
 * The nodes of one store. What is assigned is copied, so the app's own objects never change, frozen
 * data becomes writable, and nothing can change the state behind the history's back.
 */
export class TrackedState implements NodeOwner {
  readonly root: TrackedNode;
  onWrite: ((node: TrackedNode, change: Change) => void) | undefined;
  /** The latest copy of each of the app's objects. */
  readonly #copies = new WeakMap<object, TrackedNode>();
  readonly #orphans: StateNode[] = [];

  constructor(source: object) {
    this.root = this.adopt(source) as TrackedNode;
  }

  createProxy(node: TrackedNode): object {
    const { kind, content } = node;
    if (kind === 'object') return new Proxy(content, new ObjectHandler(node));
    if (kind === 'array') return new Proxy(content, new ArrayHandler(node));
    if (kind !== 'date') return new Proxy(content, createCollectionHandler(node));
    // A real Date, since `new Date(proxy)` would lose the milliseconds.
    overrideMutators(content, (native) => (...args: unknown[]) => {
      const time = native.apply(content, args);
      node.wrote({ kind: 'replace' });
      return time;
    });
    return content;
  }

  lookUp(value: unknown): unknown {
    if (typeof value !== 'object' || !value) return value;
    const node = liveNodes.get(value) ?? this.#copies.get(value) ?? snapshotNodes.get(value);
    return node instanceof TrackedNode && node.owner === this ? node : value;
  }

  adopt(value: unknown): unknown {
    if (typeof value !== 'object' || !value) return value;
    const adoption = { done: false };
    const unfilled: TrackedNode[] = [];
    const nodeFor = (source: object): object => {
      const live = liveNodes.get(source);
      if (live?.owner === this) return live;
      const kind = trackableKind(source);
      if (!kind) return source;
      const known = this.#copies.get(source);
      if (known && (known.adoption === adoption || this.#isUnchanged(source))) return known;
      if (kind === 'object') refusePrivateFields(Object.getPrototypeOf(source));
      if (process.env.NODE_ENV !== 'production') warnOfBoundFields(source, kind);
      const irregular = kind === 'object' && isIrregular(source);
      const node = new TrackedNode(kind, copyContainer(kind, source, irregular), irregular, this);
      node.adoption = adoption;
      this.#copies.set(source, node);
      unfilled.push(node);
      return node;
    };
    const adopted = nodeFor(value);
    for (const node of unfilled) convertSlots(node.kind, node.content, node.irregular, nodeFor);
    adoption.done = true;
    if (process.env.NODE_ENV !== 'production' && unfilled[0])
      watchForLostWrites(value, unfilled[0]);
    return adopted;
  }

  /**
   * An object that is assigned again is the same item only if it and its copy still agree, so
   * that an assignment always stores what was assigned. A frozen object, and so a snapshot, is a
   * value: each assignment makes a copy of its own.
   */
  #isUnchanged(top: object): boolean {
    const sources = new Set([top]);
    for (const source of sources) {
      const node = this.#copies.get(source);
      if (!node?.adoption?.done || Object.isFrozen(source)) return false;
      if (node.irregular) continue;
      const stored = listSlots(node.kind, node.content);
      const given = listSlots(node.kind, source);
      const agrees = (slot: unknown, index: number) => {
        if (this.#copies.has(slot as object)) sources.add(slot as object);
        return Object.is(this.lookUp(slot), stored[index]);
      };
      if (given.length !== stored.length || !given.every(agrees)) return false;
    }
    return true;
  }

  snapshot(node = this.root): object {
    const orphans = this.#orphans;
    if (node === this.root || orphans.length > MOST_ORPHANS) takeRootSnapshot(this.root, orphans);
    if (node.stale && node !== this.root && !node.parents?.length) orphans.push(node);
    return node.stale ? takeSnapshot(node, orphans) : (node.snapshot as object);
  }
}

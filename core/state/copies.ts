import { isObject } from './container.js';
import { NodeTag } from './state-node.js';
import { Tag } from './tag.js';
import { childrenOf, liveNodeOf, type NodeOwner, type TrackedNode } from './tracked-node.js';

/** Notes its copy on one of the app's objects. */
class CopyTag extends Tag {
  #node: TrackedNode | undefined;

  static nodeOf(source: object): TrackedNode | undefined {
    return #node in source ? source.#node : undefined;
  }

  static set(source: object, node: TrackedNode): void {
    const tagged = #node in source ? source : new CopyTag(source);
    tagged.#node = node;
  }
}

/** The latest copy that one store has made of each of the app's objects. */
export class Copies {
  readonly #owner: NodeOwner;
  readonly #bySource = new WeakMap<object, TrackedNode>();
  /** For each copy of a frozen object that has several, that object. */
  readonly #constants = new WeakMap<TrackedNode, object>();

  constructor(owner: NodeOwner) {
    this.#owner = owner;
  }

  get(source: object): TrackedNode | undefined {
    const tagged = CopyTag.nodeOf(source);
    return tagged?.owner === this.#owner ? tagged : this.#bySource.get(source);
  }

  /**
   * A WeakMap would take half the time of a large assignment, so there the object gets a tag. A tag
   * has room for one store, and keeps it alive, so all other objects go into the map.
   */
  set(source: object, node: TrackedNode, isOfMany: boolean): void {
    const tagged = CopyTag.nodeOf(source);
    const takesTag = tagged
      ? tagged.owner === this.#owner
      : isOfMany && Object.isExtensible(source);
    if (takesTag) CopyTag.set(source, node);
    else this.#bySource.set(source, node);
  }

  /** Call when a frozen object has got one more copy, so that it still finds each of them. */
  addCopyOfConstant(constant: object, earlier: TrackedNode, later: TrackedNode): void {
    this.#constants.set(earlier, constant).set(later, constant);
  }

  /** The node that an original, a snapshot or a live object stands for; else the value itself. */
  lookUp(value: unknown, container?: TrackedNode): unknown {
    if (!isObject(value)) return value;
    const copy = this.get(value);
    if (copy && container && this.#constants.has(copy))
      return childrenOf(container).find((child) => this.#constants.get(child) === value) ?? copy;
    const node = copy ?? liveNodeOf(value) ?? (NodeTag.nodeOf(value) as TrackedNode | undefined);
    return node?.owner === this.#owner ? node : value;
  }
}

import { likelyAuthor } from './authors.js';
import { isStore } from './classes.js';
import {
  convertSlots,
  copyContainer,
  isIrregular,
  isObject,
  valuesOf,
  type ContainerKind,
} from './container.js';
import type { Copies } from './copies.js';
import { FilteredTag } from './filtered.js';
import { linkOf, type Following } from './following.js';
import type { Link } from './link.js';
import { Comparison, isConstant, isFixed, keptNodesOf } from './same-item.js';
import { carrying, type Scope } from './scope.js';
import { NodeTag } from './state-node.js';
import { refusePrivateFields, trackableKind } from './trackable.js';
import { liveNodeOf, TrackedNode, type NodeOwner } from './tracked-node.js';
import { warnOfTiedFields } from './tied-functions.js';

/** An assignment with more objects than this is a large one. */
const MANY_OBJECTS = 100;

export interface Adopter extends NodeOwner {
  readonly copies: Copies;
  readonly following: Following;
  /** A flow has been given this store. */
  readonly hasHadFlow: boolean;
  has(node: TrackedNode): boolean;
}

/**
 * A store that is made to be part of another, as by `cart = new Cart(this)`, copies the stores that
 * it is given. When it is itself copied into that other store, each copy gives way to its source.
 */
const copiedStores = /* @__PURE__ */ new WeakMap<TrackedNode, TrackedNode>();

function sourceOf(live: TrackedNode): TrackedNode {
  return (!(live.owner as Adopter).hasHadFlow && copiedStores.get(live)) || live;
}

/**
 * One assignment: turns a value into nodes, and makes them follow their originals. The app's own
 * objects never change, and frozen data becomes writable.
 */
export class Adoption {
  readonly #owner: Adopter;
  readonly #value: object;
  /** Set if the value is an earlier snapshot that is being put back. */
  readonly #keptNodeOf: ((snapshot: object) => TrackedNode | undefined) | undefined;
  /** The value goes to the very place that holds its copy, which is to hold what the value does. */
  readonly #resets: boolean;
  /** The new nodes, whose slots have yet to be converted, and what each is a copy of. */
  readonly #nodes: TrackedNode[] = [];
  readonly #sources: object[] = [];
  #isLarge = false;
  #scope: Scope | undefined;
  #comparison: Comparison | undefined;
  #constants: Map<object, boolean> | undefined;
  #joinedScopes: Map<Scope, Scope> | undefined;

  /** `replaced` is the node in the place that `value` goes to. */
  constructor(owner: Adopter, value: object, replaced: TrackedNode | undefined) {
    this.#owner = owner;
    this.#value = value;
    this.#resets = replaced !== undefined && owner.copies.get(value) === replaced;
    // A snapshot of something that is still elsewhere in the state is a copy, and no restore.
    const past = NodeTag.nodeOf(value) as TrackedNode | undefined;
    if (replaced && past?.owner === owner && (past === replaced || !owner.has(past)))
      this.#keptNodeOf = keptNodesOf(replaced, owner.copies);
  }

  run(): object {
    const nodes = this.#nodes;
    const slotFor = (source: object) => this.#slotFor(source);
    const slot = slotFor(this.#value);
    // A loop over a growing list, so that cycles and any depth need no recursion.
    for (const node of nodes) convertSlots(node.kind, node.content, node.irregular, slotFor);
    nodes.forEach((node, index) => {
      node.adoption = undefined;
      this.#follow(node, this.#sources[index] as object);
    });
    return slot;
  }

  #slotFor(source: object): object {
    const owner = this.#owner;
    const live = liveNodeOf(source);
    const own = live && (live.owner === owner ? live : sourceOf(live));
    if (own?.owner === owner) {
      owner.following.noteReturn(own);
      return own;
    }
    const kind = trackableKind(source);
    if (!kind) return source;
    const kept = this.#keptNodeOf?.(source);
    if (kept) return kept;
    const earlier = owner.copies.get(source);
    if (earlier && this.#reuses(earlier, source)) return earlier;
    const node = (kind === 'array' && this.#fromFilter(source)) || this.#copy(kind, source);
    if (own && !owner.hasHadFlow && isStore(source)) copiedStores.set(node, own);
    if (earlier && Object.isFrozen(source) && !NodeTag.nodeOf(source))
      owner.copies.addCopyOfConstant(source, earlier, node);
    return node;
  }

  #copy(kind: ContainerKind, source: object): TrackedNode {
    const owner = this.#owner;
    if (process.env.NODE_ENV !== 'production' && kind === 'object') refusePrivateFields(source);
    const irregular = (kind === 'object' || kind === 'array') && isIrregular(source);
    const node = new TrackedNode(owner, kind, copyContainer(kind, source, irregular), irregular);
    node.adoption = this;
    node.sweep = owner.following.sweep;
    const length = kind === 'array' ? (source as unknown[]).length : 0;
    this.#isLarge ||= this.#nodes.length + length > MANY_OBJECTS;
    owner.copies.set(source, node, this.#isLarge);
    this.#nodes.push(node);
    this.#sources.push(source);
    if (process.env.NODE_ENV !== 'production' && kind === 'object') warnOfTiedFields(node);
    return node;
  }

  #fromFilter(source: object): TrackedNode | undefined {
    const owner = this.#owner;
    const filtered = FilteredTag.take(source as unknown[]);
    if (filtered?.from.owner !== owner) return undefined;
    const node = new TrackedNode(owner, 'array', filtered.slots, false);
    node.sweep = filtered.sweep;
    owner.following.noteReturn(node);
    owner.copies.set(source, node, true);
    this.#follow(node, source, filtered.items);
    return node;
  }

  /** Whether an object that has a copy is that same item here. If so, it is followed from now on. */
  #reuses(copy: TrackedNode, source: object): boolean {
    if (copy.adoption === this) return !this.#isConstant(source);
    if (isFixed(source)) return false;
    const { copies, following } = this.#owner;
    this.#comparison ??= new Comparison({
      copyOf: (part) => copies.get(part),
      knownToBeSame: (node, part) => (isFixed(part) ? false : this.#isSameItem(node) || undefined),
    });
    const parts = this.#comparison.unchangedParts(source);
    if (!parts) return false;
    following.noteReturn(copy);
    for (const part of parts) {
      const node = copies.get(part) as TrackedNode;
      const link = linkOf(node);
      if (link && !this.#resets) this.#extend(link);
      else this.#follow(node, part, undefined, link?.scope);
    }
    return true;
  }

  /** While a copy is followed it is the same item, even if it has been changed through the store. */
  #isSameItem(copy: TrackedNode): boolean {
    const link = linkOf(copy);
    if (!link) return false;
    // Both were outside the state when their run ended, so this is a write from that run's time.
    if (!link.scope.isOpen && carrying?.isOpen === false) return true;
    if (!link.scope.isOpen || isOutlived(link.scope)) {
      link.stop();
      return false;
    }
    if (this.#resets && !link.diverged) link.catchUp();
    return !this.#resets;
  }

  #isConstant(source: object): boolean {
    if (!Object.isFrozen(source)) return false;
    const known = (this.#constants ??= new Map());
    if (!known.has(source)) known.set(source, isConstant(source));
    return known.get(source) === true;
  }

  /** An item of another store is copied and no more. `earlier` is a scope to last as long as. */
  #follow(node: TrackedNode, source: object, base?: object, earlier?: Scope): void {
    if (isFixed(source) || liveNodeOf(source)) return;
    this.#owner.following.follow(node, source, this.#scopeLastingAs(earlier), base);
  }

  /** Makes an original that is followed, and all in it, last until this assignment's end too. */
  #extend(top: Link): void {
    const { copies, following } = this.#owner;
    const links = [top];
    for (const link of links) {
      const scope = this.#scopeLastingAs(link.scope);
      if (scope === link.scope) continue;
      following.list(link, scope);
      for (const value of valuesOf(link.node.kind, link.base, link.node.irregular)) {
        const copy = isObject(value) && copies.get(value);
        if (copy && copy.link) links.push(copy.link as Link);
      }
    }
  }

  #scopeLastingAs(earlier: Scope | undefined): Scope {
    const { following } = this.#owner;
    const current = (this.#scope ??= following.currentScope());
    if (!earlier || earlier === current) return current;
    if (earlier.covers(current.authors)) return earlier;
    const joined = (this.#joinedScopes ??= new Map());
    if (!joined.has(earlier)) joined.set(earlier, following.join(earlier, current));
    return joined.get(earlier) as Scope;
  }
}

/**
 * Whether a scope is open only because its author was not certain: the run that seemed to assign
 * has ended, and the one that assigns now had not started then.
 */
function isOutlived(scope: Scope): boolean {
  const author = likelyAuthor();
  return scope.likely?.finished === true && author !== undefined && !scope.covers([author]);
}

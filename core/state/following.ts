import { ArrayLink } from './array-link.js';
import {
  catchUpEach,
  certainAuthor,
  currentStretch,
  likelyAuthor,
  type Author,
} from './authors.js';
import { copyContainer } from './container.js';
import { CollectionLink, ObjectLink } from './keyed-links.js';
import { watchForLateWrites } from './late-writes.js';
import { DateLink, type Link } from './link.js';
import { carrying, catchUpSafely, Scope } from './scope.js';
import { childrenOf, type NodeOwner, type TrackedNode } from './tracked-node.js';

const LINK_BY_KIND = {
  object: ObjectLink,
  array: ArrayLink,
  map: CollectionLink,
  set: CollectionLink,
  date: DateLink,
};

/** About how many containers a pause may look at, on average, beyond those just assigned. */
const WORK_PER_PAUSE = 200;

export const linkOf = (node: TrackedNode) => node.link as Link | undefined;

/**
 * Keeps the links of one store for as long as their assignments' authors run.
 *
 * Reads compare what they reach, and an author's end compares everything. In between, each pause
 * of the code compares what is new, so that the screen shows it. Now and then a pause also sweeps
 * the state, so that a long run neither holds nor scans what has left it.
 */
export class Following {
  /** The runs of the store's flow that have started and not ended. */
  readonly inFlight = new Set<Author>();
  /** The number of the last sweep. A node with another number was outside the state then. */
  sweep = 0;
  readonly #owner: NodeOwner;
  /** The open scopes that have links. */
  readonly #scopes = new Set<Scope>();
  /** The scope in which each author assigned last. */
  readonly #latest = new WeakMap<Author, Scope>();
  /** Where the links that are new since the last pause begin. */
  readonly #fresh = new Map<Scope, number>();
  #linkCount = 0;
  /** The work that pauses must save up before the next sweep. */
  #sweepDebt = 0;
  #isPauseDue = false;

  constructor(owner: NodeOwner) {
    this.#owner = owner;
  }

  /** The scope of an assignment that is made now. */
  currentScope(): Scope {
    if (carrying && this.#scopes.has(carrying)) return carrying;
    // After an `await`, any run may be the one. Following too long is better than losing a write.
    const certain = certainAuthor();
    const author = certain ?? currentStretch();
    const likely = likelyAuthor();
    const latest = this.#latest.get(author);
    if (latest && (certain || (latest.likely === likely && latest.covers(this.inFlight))))
      return latest;
    const authors = new Set(certain ? [certain] : [author, ...this.inFlight, likely ?? author]);
    const scope = new Scope([...authors], likely, this.#close);
    this.#latest.set(author, scope);
    return scope;
  }

  /** A scope that lasts as long as both. */
  join(earlier: Scope, later: Scope): Scope {
    const authors = new Set([...earlier.authors, ...later.authors]);
    const running = [...authors].filter((author) => !author.finished);
    return new Scope(running, later.likely, this.#close);
  }

  /** `base` is given by a caller that has a copy of the original already. */
  follow(node: TrackedNode, original: object, scope: Scope, base?: object): void {
    const { kind, irregular } = node;
    // A bare spread is the quickest copy, for one that is never frozen.
    base ??=
      kind === 'object' && !irregular ? { ...original } : copyContainer(kind, original, irregular);
    const link = new LINK_BY_KIND[kind](node, original, base, scope);
    node.link = link;
    this.list(link, scope);
  }

  list(link: Link, scope: Scope): void {
    if (!this.#fresh.has(scope)) {
      this.#fresh.set(scope, scope.links.length);
      this.#scopes.add(scope);
      for (const author of scope.authors) if (!author.finished) author.add(scope);
    }
    link.scope = scope;
    link.listed = true;
    scope.links.push(link);
    this.#linkCount++;
  }

  /** Call when a node that exists is assigned. If it had left the state, it is scanned again. */
  noteReturn(node: TrackedNode): void {
    if (node.sweep === this.sweep) return;
    const overdue: Link[] = [];
    for (const returned of this.#mark(node)) {
      const link = linkOf(returned);
      if (!link || link.listed) continue;
      if (link.scope.isOpen) this.list(link, link.scope);
      else overdue.push(link);
    }
    // None stops before all are compared, since one original may have been put into another.
    overdue.forEach(catchUpSafely);
    for (const link of overdue) if (!link.listed) link.stop();
  }

  /** Call when a followed node is replaced, since much may have left the state with it. */
  noteReplaced(node: TrackedNode): void {
    if (this.#sweepDebt > 0) this.#sweepDebt -= childrenOf(node).length;
  }

  /** Walks down from `top`, unless comparing everything is less work. */
  catchUpBelow(top: TrackedNode): void {
    const isInState = top.sweep === this.sweep;
    if (isInState && (this.#linkCount === 0 || top === this.#owner.root)) return this.#catchUpAll();
    const nodes = new Set([top]);
    for (const node of nodes) {
      node.link?.catchUp();
      for (const child of childrenOf(node)) nodes.add(child);
      if (isInState && nodes.size > this.#linkCount) return this.#catchUpAll();
    }
  }

  /** Call after a write. */
  pauseSoon(): void {
    if (this.#isPauseDue || this.#scopes.size === 0) return;
    this.#isPauseDue = true;
    queueMicrotask(() => {
      this.#isPauseDue = false;
      this.pause();
    });
  }

  /** Call when code has come to an `await`. */
  pause(): void {
    if (this.#scopes.size === 0) return;
    const fresh = [...this.#fresh].flatMap(([scope, from]) => scope.links.slice(from));
    this.#fresh.clear();
    this.#sweepDebt -= WORK_PER_PAUSE + fresh.length;
    const sweeps = this.#sweepDebt <= 0;
    if (sweeps || this.#linkCount <= WORK_PER_PAUSE) this.#catchUpAll();
    else fresh.forEach(catchUpSafely);
    if (sweeps) this.#sweepState();
  }

  #catchUpAll(): void {
    catchUpEach(this.#scopes);
  }

  /** Gives `top`, and all below it, the number of the last sweep. Returns those that had another. */
  #mark(top: TrackedNode): TrackedNode[] {
    top.sweep = this.sweep;
    const marked = [top];
    for (const node of marked) {
      for (const child of childrenOf(node)) {
        if (child.sweep === this.sweep) continue;
        child.sweep = this.sweep;
        marked.push(child);
      }
    }
    return marked;
  }

  #sweepState(): void {
    this.sweep++;
    this.#sweepDebt = this.#mark(this.#owner.root).length;
    this.#fresh.clear();
    this.#linkCount = 0;
    for (const scope of this.#scopes) {
      const own = scope.links.filter((link) => link.scope === scope && linkOf(link.node) === link);
      for (const link of own) link.listed = link.node.sweep === this.sweep;
      scope.links = own.filter((link) => link.listed);
      this.#linkCount += scope.links.length;
      if (scope.links.length > 0) continue;
      this.#scopes.delete(scope);
      for (const author of scope.authors) author.remove(scope);
    }
  }

  readonly #close = (scope: Scope): void => {
    const { links } = scope;
    for (const link of links) if (link.scope === scope) link.stop();
    if (process.env.NODE_ENV !== 'production') watchForLateWrites(this.#owner, links as Link[]);
    scope.links = [];
    this.#scopes.delete(scope);
    this.#fresh.delete(scope);
    this.#linkCount -= links.length;
    // The state is likely to be at least this large.
    this.#sweepDebt = Math.max(this.#sweepDebt, links.length);
  };
}

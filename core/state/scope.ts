import type { Author, AuthorsWork } from './authors.js';
import type { TrackedNode } from './tracked-node.js';

/** What a scope needs of the link between a node and its original. */
export interface ScopedLink {
  readonly node: TrackedNode;
  scope: Scope;
  /** False while its node is known to be outside the state, when no scope holds or scans it. */
  listed: boolean;
  catchUp(): void;
  stop(): void;
}

/** The scope whose originals are being carried over to the store at this moment. */
export let carrying: Scope | undefined;

export function carryIn(scope: Scope, carry: () => void): void {
  const outer = carrying;
  carrying = scope;
  try {
    carry();
  } finally {
    carrying = outer;
  }
}

/** The originals of one store that are followed for the same time: until all `authors` have finished. */
export class Scope implements AuthorsWork {
  /** Each that may have made the assignment. */
  readonly authors: readonly Author[];
  readonly likely: Author | undefined;
  /** May still have links that have moved to another scope. */
  links: ScopedLink[] = [];
  readonly #onClose: (scope: Scope) => void;

  constructor(
    authors: readonly Author[],
    likely: Author | undefined,
    onClose: (scope: Scope) => void,
  ) {
    this.authors = authors;
    this.likely = likely;
    this.#onClose = onClose;
  }

  get isOpen(): boolean {
    return this.authors.some((author) => !author.finished);
  }

  /** The run that made the assignment, if that is certain. */
  get run(): object | undefined {
    return this.authors.length === 1 ? this.authors[0]?.run : undefined;
  }

  /** Whether it lasts at least until each of `authors` has finished. */
  covers(authors: Iterable<Author>): boolean {
    for (const author of authors)
      if (!author.finished && !this.authors.includes(author)) return false;
    return true;
  }

  catchUpFrom(start: number): number {
    const { links } = this;
    for (let index = start; index < links.length; index++) {
      const link = links[index] as ScopedLink;
      if (link.scope === this) catchUpSafely(link);
    }
    return links.length;
  }

  authorFinished(): void {
    if (!this.isOpen) this.#onClose(this);
  }
}

/** For a comparison that no read asked for, and whose failure so has nobody to throw to. */
export function catchUpSafely(link: ScopedLink): void {
  if (link.node.link !== (link as unknown)) return;
  try {
    link.catchUp();
  } catch (error) {
    link.stop();
    console.error('dataflow-kit: a write to an assigned object could not be kept.', error);
  }
}

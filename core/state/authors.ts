// Whose code is running. It works the same in development and production, and with no recorder.

/** Something that lasts as long as its authors. */
export interface AuthorsWork {
  /** Compares its links from `start` on. Returns how many links it has after that. */
  catchUpFrom(start: number): number;
  authorFinished(): void;
}

/**
 * Compares every link of `works`. A write that is carried over may bring an item back into the state,
 * and so add its link to a work that has had its turn. Hence the rounds.
 */
export function catchUpEach(works: Iterable<AuthorsWork>): void {
  const compared = new Map<AuthorsWork, number>();
  for (let mayHaveGrown = true; mayHaveGrown;) {
    mayHaveGrown = false;
    for (const work of works) {
      const start = compared.get(work) ?? 0;
      const end = work.catchUpFrom(start);
      compared.set(work, end);
      mayHaveGrown ||= end > start;
    }
  }
}

/** Whether some code has written to the state, and to an item that has left it. */
export interface Writes {
  reachedState: boolean;
  missedState: boolean;
}

/** Code that may hold on to what it assigns: a run, or one stretch of synchronous code. */
export class Author {
  finished = false;
  /** The run, for whoever made this author. */
  readonly run: object | undefined;
  /** Noted only for tools and in development. A WeakMap would slow the collector down. */
  writes: Writes | undefined;
  #works: Set<AuthorsWork> | undefined;

  constructor(run?: object) {
    this.run = run;
  }

  add(work: AuthorsWork): void {
    (this.#works ??= new Set()).add(work);
  }

  remove(work: AuthorsWork): void {
    this.#works?.delete(work);
  }

  /** Carries over what was written to each original that this author may have assigned. */
  catchUp(): void {
    if (this.#works) catchUpEach(this.#works);
  }

  finish(): void {
    if (this.finished) return;
    this.catchUp();
    this.finished = true;
    for (const work of this.#works ?? []) work.authorFinished();
    this.#works = undefined;
  }
}

let onStack: Author | undefined;
let stretch: Author | undefined;
let lastSeen: Author | undefined;

export function callAs<Result>(author: Author, call: () => Result): Result {
  const outer = onStack;
  onStack = author;
  try {
    return call();
  } finally {
    onStack = outer;
  }
}

/** The run whose code is on the stack. After an `await` there is none. */
export function certainAuthor(): Author | undefined {
  return onStack?.finished ? undefined : onStack;
}

/** The author that finishes when the code that is running now has come to its end. */
export function currentStretch(): Author {
  if (stretch) return stretch;
  const started = new Author();
  stretch = started;
  queueMicrotask(() => {
    stretch = undefined;
    lastSeen = undefined;
    started.finish();
  });
  return started;
}

/** Call when code goes through a run's own view of the store. */
export function noteSeen(author: Author): void {
  if (onStack || author.finished) return;
  currentStretch();
  lastSeen = author;
}

/** Usually right, but another run may have resumed since this one was seen. */
export function likelyAuthor(): Author | undefined {
  return certainAuthor() ?? lastSeen;
}

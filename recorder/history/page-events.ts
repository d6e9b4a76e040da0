import type { Moment, RecordedRequest } from './entry.js';
import { countUpTo } from './sorted.js';

/** Something that happened in the page, outside the stores. Immutable, and plain JSON data. */
export interface PageEvent {
  /** Grows in the order of happening. */
  readonly id: number;
  /** `click`, `submit`, `navigation`, `request` or `error`. A later release may know more. */
  readonly kind: string;
  /** Milliseconds since 1970. */
  readonly at: number;
  /** The history's latest moment when it happened. */
  readonly moment: Moment;
  /** The element, the address or the message. */
  readonly text: string;
  /** The run whose code was on the call stack. */
  readonly entryId?: number;
  readonly method?: string;
  readonly status?: number;
  /** Milliseconds. Missing while a request waits for its answer. */
  readonly duration?: number;
  /** Why a request got no answer: `aborted`, or an error's message. */
  readonly failure?: string;
  /** The start of the answer to a failed request, or an error's stack. */
  readonly detail?: string;
}

export const ABORTED = 'aborted';

export function hasFailed({ kind, status = 0, failure = ABORTED }: PageEvent): boolean {
  return kind === 'error' || status >= 400 || failure !== ABORTED;
}

export function toRecordedRequest(event: PageEvent): RecordedRequest {
  const { method = 'GET', text: url, status, duration } = event;
  return { method, url, status, duration };
}

const idOf = (event: PageEvent): number => event.id;
const bytesOf = ({ text, detail = '' }: PageEvent): number => 200 + text.length + detail.length;

/** The page events of one history. Only the oldest are ever dropped. */
export class PageEvents {
  /** Oldest first. The array is changed in place; watch `revision`. */
  readonly list: PageEvent[] = [];
  revision = 0;
  bytes = 0;
  /** The revision at which each item of `list` last changed. */
  readonly #revisions: number[] = [];
  readonly #idsByEntry = new Map<number, Set<number>>();

  find(id: number): PageEvent | undefined {
    const event = this.list[countUpTo(this.list, id, idOf) - 1];
    return event?.id === id ? event : undefined;
  }

  /** What one run made happen, oldest first. */
  ofEntry(entryId: number): PageEvent[] {
    return [...(this.#idsByEntry.get(entryId) ?? [])].flatMap((id) => this.find(id) ?? []);
  }

  changedSince(revision: number): PageEvent[] {
    if (revision === this.revision) return [];
    return this.list.filter((_, index) => (this.#revisions[index] as number) > revision);
  }

  /** Adds an event, or replaces the one with its id. */
  put(event: PageEvent): void {
    const count = countUpTo(this.list, event.id, idOf);
    const before = this.list[count - 1];
    const replaced = before?.id === event.id ? 1 : 0;
    this.list.splice(count - replaced, replaced, event);
    this.#revisions.splice(count - replaced, replaced, ++this.revision);
    this.bytes += bytesOf(event) - (before && replaced ? bytesOf(before) : 0);
    if (event.entryId === undefined) return;
    const ids = this.#idsByEntry.get(event.entryId) ?? new Set();
    this.#idsByEntry.set(event.entryId, ids.add(event.id));
  }

  dropBefore(id: number): void {
    const count = countUpTo(this.list, id - 1, idOf);
    if (count === 0) return;
    this.revision++;
    this.#revisions.splice(0, count);
    for (const event of this.list.splice(0, count)) {
      this.bytes -= bytesOf(event);
      if (event.entryId === undefined) continue;
      const ids = this.#idsByEntry.get(event.entryId);
      if (ids?.delete(event.id) && ids.size === 0) this.#idsByEntry.delete(event.entryId);
    }
  }
}

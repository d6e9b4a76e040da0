import { getDirectory } from '../../../core/tooling.js';
import type { History } from '../../history/history.js';
import { ABORTED, type PageEvent } from '../../history/page-events.js';
import { observePage } from '../../page/observe-page.js';
import type { PageRequest, RequestListener } from '../../page/requests.js';
import { currentTrigger, watchUserEvents } from '../../page/user-events.js';
import type { Limits } from '../limits.js';
import type { Muting } from '../muting.js';
import type { PageEntry, RunRecord } from '../run-record.js';
import type { Runs } from '../runs.js';

/** The share of `maxBytes` that page events may take on top of it. */
const SHARE_OF_BYTES = 1 / 16;

/** Writes what happens in the page, outside the stores, into a history. */
export class PageLog {
  readonly #history: History<PageEntry>;
  readonly #limits: Limits;
  readonly #muting: Muting;
  readonly #runs: Runs;
  #lastId = 0;

  constructor(history: History<PageEntry>, limits: Limits, muting: Muting, runs: Runs) {
    this.#history = history;
    this.#limits = limits;
    this.#muting = muting;
    this.#runs = runs;
  }

  watch(signal: AbortSignal): void {
    this.#runs.findTrigger = currentTrigger;
    signal.addEventListener('abort', () => (this.#runs.findTrigger = undefined));
    watchUserEvents((kind, text) => this.#add({ kind, text }), signal);
    observePage(
      {
        error: ({ message, stack }) =>
          this.#add({ kind: 'error', text: message, ...(stack && { detail: stack }) }),
        request: (request) => this.#startRequest(request),
      },
      signal,
    );
  }

  /**
   * For a run whose code has been on the stack from its start until now. Gives it what happened
   * meanwhile, up to the start of the next run, which may have made the rest.
   */
  claimFor(record: RunRecord | undefined): void {
    const history = this.#history;
    const entry = record && history.entry(record.id);
    if (!entry) return;
    const next = history.entries[history.entries.lastIndexOf(entry) + 1];
    const { list } = history.events;
    const since = list.slice(list.findLastIndex(({ moment }) => moment < entry.start) + 1);
    for (const { id, entryId, moment } of since) {
      if (entryId === undefined && moment < (next?.start ?? Infinity))
        this.#update(id, { entryId: entry.id });
    }
  }

  clear(): void {
    this.#history.events.dropBefore(Infinity);
  }

  #runOnStack(): RunRecord | undefined {
    const { entered } = this.#runs;
    for (const [{ current }] of getDirectory().buses) {
      const own = current && this.#runs.find(current);
      // Of two runs on the stack, the one that started later is the inner one.
      if (own && own.id > (entered?.id ?? 0)) return own;
    }
    return entered;
  }

  #startRequest({ method, url }: PageRequest): RequestListener | undefined {
    if (this.#runOnStack()?.muted) return undefined;
    const began = performance.now();
    const id = this.#add({ kind: 'request', method, text: url });
    if (id === undefined) return undefined;
    return {
      ended: (outcome) =>
        this.#update(id, {
          ...(outcome === 'aborted' ? { failure: ABORTED } : outcome),
          duration: Math.round((performance.now() - began) * 1000) / 1000,
        }),
      answered: (detail) => this.#update(id, { detail }),
    };
  }

  #add(fields: Omit<PageEvent, 'id' | 'at' | 'moment'>): number | undefined {
    if (this.#muting.paused) return undefined;
    const history = this.#history;
    const run = this.#runOnStack();
    const id = ++this.#lastId;
    const owner = run && !run.muted && { entryId: run.id };
    history.events.put({ id, at: Date.now(), moment: history.now, ...fields, ...owner });
    this.#changed();
    return id;
  }

  #update(id: number, change: Partial<PageEvent>): void {
    const event = this.#history.events.find(id);
    if (!event) return;
    this.#history.events.put({ ...event, ...change });
    this.#changed();
  }

  #changed(): void {
    const { events } = this.#history;
    const { maxActions, maxBytes } = this.#limits;
    events.dropBefore(this.#lastId - maxActions + 1);
    while (events.list[1] && events.bytes > maxBytes * SHARE_OF_BYTES)
      events.dropBefore(events.list[1].id);
    this.#history.changed();
  }
}

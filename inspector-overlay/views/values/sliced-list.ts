import { createStore, type StoreApi } from 'zustand/vanilla';
import { errorMessage } from '../../../recorder/error-message.js';

/** Starts a lazy search. It yields undefined wherever it can pause without having found anything. */
export type Source<Item> = () => Iterable<Item | undefined>;

export interface Progress<Item> {
  readonly items: readonly Item[];
  /** `more` means that the page is full and there is at least one further item. */
  readonly phase: 'working' | 'more' | 'done';
  readonly error: string | undefined;
}

const SLICE_MS = 8;
const SHORTEST_REST_MS = 150;
/** Keeping a list up to date takes at most about a tenth of the page's time. */
const REST_FACTOR = 9;

/** Takes items from a source a page at a time, in slices short enough not to hold up the page. */
export class SlicedList<Item> {
  readonly progress: StoreApi<Progress<Item>> = createStore<Progress<Item>>(() => ({
    items: [],
    phase: 'working',
    error: undefined,
  }));
  private readonly pageSize: number;
  private wanted: number;
  private source: Source<Item> | undefined;
  private pass: Pass<Item> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(pageSize: number) {
    this.pageSize = this.wanted = pageSize;
  }

  /** The first source starts at once. A later one waits its turn, and the old items stay till then. */
  follow(source: Source<Item>): void {
    this.source = source;
    if (!this.pass) this.start(false);
    else if (this.timer === undefined) this.rest(this.pass);
  }

  showMore(): void {
    this.wanted += this.pageSize;
    clearTimeout(this.timer);
    if (this.pass) this.work(this.pass);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = this.pass = undefined;
  }

  private start(quiet: boolean): void {
    if (!this.source) return;
    this.pass = { source: this.source, iterator: undefined, found: [], spent: 0, quiet };
    this.work(this.pass);
  }

  private rest(pass: Pass<Item>): void {
    this.timer = undefined;
    if (pass.source === this.source) return;
    const delay = Math.max(SHORTEST_REST_MS, pass.spent * REST_FACTOR);
    this.timer = setTimeout(() => this.start(true), delay);
  }

  private work(pass: Pass<Item>): void {
    const startedAt = performance.now();
    let phase: Progress<Item>['phase'] = 'working';
    let error: string | undefined;
    try {
      pass.iterator ??= pass.source()[Symbol.iterator]();
      while (phase === 'working' && performance.now() - startedAt < SLICE_MS) {
        const step = pass.iterator.next();
        if (step.done) phase = 'done';
        else if (step.value !== undefined && pass.found.push(step.value) > this.wanted)
          phase = 'more';
      }
    } catch (failure) {
      phase = 'done';
      error = errorMessage(failure);
    }
    pass.spent += performance.now() - startedAt;
    const items = pass.found.slice(0, this.wanted);
    const grew = !pass.quiet && items.length > this.progress.getState().items.length;
    if (phase !== 'working' || grew) this.progress.setState({ items, phase, error });
    if (phase === 'working') this.timer = setTimeout(() => this.work(pass));
    else this.rest(pass);
  }
}

/** One reading of a source. */
interface Pass<Item> {
  readonly source: Source<Item>;
  iterator: Iterator<Item | undefined> | undefined;
  readonly found: Item[];
  spent: number;
  /** It replaces an earlier list, so it shows nothing until it has a whole page. */
  readonly quiet: boolean;
}

import type { Entry, Moment } from '../../../recorder/history/entry.js';
import { countUpTo } from '../../../recorder/history/sorted.js';
import { dropRemoved, type EntryNode } from './entry-node.js';

const endOf = (node: EntryNode) => node.entry.end ?? Infinity;
const byEnd = (first: EntryNode, second: EntryNode) => endOf(first) - endOf(second);

/** The ended runs that pass a test, kept in the order of their ending. */
export class EndOrder {
  readonly nodes: EntryNode[] = [];
  readonly #test: (entry: Entry) => boolean;
  #waiting: EntryNode[] = [];

  constructor(test: (entry: Entry) => boolean) {
    this.#test = (entry) => entry.end !== undefined && test(entry);
  }

  /** How many of them had ended by `moment`. */
  countUpTo(moment: Moment): number {
    return countUpTo(this.nodes, moment, endOf);
  }

  /** Takes a new node, or one whose `old` entry has been replaced. `settle` must follow. */
  note(node: EntryNode, old?: Entry): void {
    const { entry } = node;
    const [was, is] = [old !== undefined && this.#test(old), this.#test(entry)];
    if (was === is && old?.end === entry.end) return;
    if (was) this.nodes.splice(this.nodes.lastIndexOf(node), 1);
    if (is) this.#waiting.push(node);
  }

  drop(removed: readonly EntryNode[]): void {
    dropRemoved(this.nodes, removed.filter((node) => this.#test(node.entry)).length);
  }

  /** Puts the noted nodes in their places. */
  settle(): void {
    const [earliest] = this.#waiting.sort(byEnd);
    const last = this.nodes.at(-1);
    for (const node of this.#waiting) this.nodes.push(node);
    this.#waiting = [];
    if (earliest && last && endOf(earliest) < endOf(last)) this.nodes.sort(byEnd);
  }
}

import type { Moment } from '../../../recorder/history/entry.js';
import type { HistoryReader, WrittenStep } from '../../../recorder/history/history-reader.js';
import { countUpTo } from '../../../recorder/history/sorted.js';
import type { Destination } from '../../../recorder/history/status.js';
import type { EntryIndex } from '../entries/entry-index.js';
import type { EntryNode } from '../entries/entry-node.js';

/** The most steps that one update reads, so that opening a long history is no long task. */
const MOST_READ = 20_000;

interface StepStop {
  readonly moment: Moment;
  readonly node: EntryNode;
}

const momentOf = (stop: StepStop) => stop.moment;

/**
 * The places where the slider stops, oldest first. Position 0 is the beginning. Then each run has a
 * stop at its end, and one after each step whose state its end does not follow directly.
 */
export class Stops {
  readonly index: EntryIndex;
  /** The newest steps are not in yet: update again. */
  behind = false;
  readonly #history: HistoryReader;
  /** Most runs write once and end, so only the other steps are listed, beside the index's ends. */
  #steps: StepStop[] = [];
  #readUpTo: Moment = 0;
  #version: number | undefined;
  #removals = 0;

  constructor(history: HistoryReader, index: EntryIndex) {
    this.#history = history;
    this.index = index;
  }

  /** The position of the newest stop. */
  get last(): number {
    return this.index.ended.nodes.length + this.#steps.length;
  }

  /** The position of the first stop at or after `moment`, or else of the newest. */
  positionOf(moment: Moment): number {
    if (moment <= this.#history.beginning) return 0;
    return Math.min(this.#countUpTo(moment - 1) + 1, this.last);
  }

  momentAt(position: number): Moment {
    let [low, high] = [this.#history.beginning, this.#history.now];
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (this.#countUpTo(middle) < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  destinationAt(position: number): Destination {
    const moment = this.momentAt(position);
    const { ended } = this.index;
    const node = position > 0 ? ended.nodes[ended.countUpTo(moment) - 1] : undefined;
    return node?.entry.end === moment
      ? { to: 'entry', entryId: node.id }
      : { to: 'moment', moment };
  }

  /** Call after the index's own update. */
  update(): void {
    const history = this.#history;
    const { index } = this;
    if (history.version === this.#version && !this.behind) return;
    this.#version = history.version;
    if (index.removals !== this.#removals) this.#steps = this.#steps.filter(isKept);
    this.#removals = index.removals;
    this.#steps.splice(0, countUpTo(this.#steps, history.beginning, momentOf));

    // The step that was read last is read again, since it may have grown, or its run ended.
    this.#steps.length = countUpTo(this.#steps, this.#readUpTo, momentOf);
    const steps = history.stepsAfter(this.#readUpTo, MOST_READ);
    const newestId = index.behind ? (index.nodes.at(-1)?.id ?? 0) : Infinity;
    this.behind = index.behind || steps.length === MOST_READ;
    for (const [place, step] of steps.entries()) {
      this.#readUpTo = step.before;
      if ((step.entryId ?? 0) > newestId) return;
      const node = index.find(step.entryId);
      if (node && !this.#endsWith(node, step, steps[place + 1]))
        this.#steps.push({ moment: step.after, node });
    }
  }

  #countUpTo(moment: Moment): number {
    return this.index.ended.countUpTo(moment) + countUpTo(this.#steps, moment, momentOf);
  }

  /** Whether the run's end is the next stop after this step, with the same state. */
  #endsWith(node: EntryNode, step: WrittenStep, next: WrittenStep | undefined): boolean {
    const { end = Infinity } = node.entry;
    if (next && next.before < end) return false;
    const { ended } = this.index;
    return ended.nodes[ended.countUpTo(step.after - 1)] === node;
  }
}

const isKept = ({ node }: StepStop) => !node.removed;

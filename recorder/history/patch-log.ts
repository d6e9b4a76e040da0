import { takeRootSnapshot, type StateNode } from '../../core/tooling.js';
import type { Work } from '../work.js';
import type { Cell } from './cell.js';
import { compactStep } from './compaction.js';
import type { Moment } from './entry.js';
import type { Patch, Step } from './patch.js';
import { copyIfLarge, snapshotInSlices } from './sliced-snapshot.js';
import { countUpTo } from './sorted.js';

/** A muted step that is still growing is compacted again once it has doubled and grown by this. */
const LEAST_GROWTH = 256;

const MOMENTS_PER_CELL = 3;
const PAUSE_EVERY = 256;

/** A state that is being rebuilt a slice at a time. */
interface Rebuild {
  readonly work: Work<object>;
  /** The cells that have yet to follow the cursor. */
  readonly unmoved: Cell[];
  snapshot?: object;
}

const endOf = (step: Step): Moment => step.after;

/** Every patch since the horizon, in order, and a cursor that moves the cells through them. */
export class PatchLog {
  readonly steps: Step[] = [];
  horizon: Moment = 0;
  /** About the memory that the steps of entries hold. */
  bytes = 0;
  #cursor: Moment = 0;
  /** The cells that have patches. */
  readonly #patched = new Set<Cell>();
  readonly #orphans: StateNode[] = [];
  #rebuild: Rebuild | undefined;
  /** Muted steps that have not been compacted as they now stand, each with its length after that. */
  readonly #muted = new Map<Step, number>();
  /** Muted patches since the last compaction. */
  mutedBacklog = 0;

  append(
    entryId: number | undefined,
    store: string | undefined,
    before: Moment,
    patch: Patch,
    bytes: number,
  ): Step {
    let step = this.steps.at(-1);
    if (step && step.after === before && step.entryId === entryId && step.store === store) {
      step.after = patch.moment;
      step.patches.push(patch);
    } else {
      step = { entryId, store, before, after: patch.moment, patches: [patch], bytes: 0 };
      this.steps.push(step);
    }
    if (!patch.cell.isPatched) this.#patched.add(patch.cell);
    patch.cell.append(patch);
    if (entryId === undefined) {
      this.mutedBacklog++;
      if (!this.#muted.has(step)) this.#muted.set(step, 0);
    } else {
      step.bytes += bytes;
      this.bytes += bytes;
    }
    return step;
  }

  /** Stops counting the bytes of steps whose entries have been muted, so that they push nothing out. */
  discount(isMuted: (entryId: number) => boolean): void {
    for (const step of this.steps) {
      if (step.entryId === undefined || !isMuted(step.entryId)) continue;
      this.bytes -= step.bytes;
      step.bytes = 0;
    }
  }

  /** The index of the first step that ends after `moment`. */
  indexAfter(moment: Moment): number {
    return countUpTo(this.steps, moment, endOf);
  }

  snapshotAt(root: Cell, moment: Moment): object {
    this.#seek(moment);
    return takeRootSnapshot(root, this.#orphans);
  }

  /**
   * The same, with pauses. There is one cursor, so a caller first helps to finish the rebuild that
   * is under way. Gives undefined if a read or a trim that cannot wait has interrupted it.
   */
  *snapshotInSlices(root: Cell, momentNow: () => Moment): Work<object | undefined> {
    for (; this.#rebuild; yield) this.#advance(this.#rebuild);
    const moment = momentNow();
    const unmoved = this.#moveCursor(moment);
    const rebuild: Rebuild = { work: this.#rebuildInSlices(root, moment, unmoved), unmoved };
    this.#rebuild = rebuild;
    for (; this.#rebuild === rebuild; yield) this.#advance(rebuild);
    return rebuild.snapshot;
  }

  /** Forgets what came before `moment`. A step that spans it stays whole. */
  foldUpTo(moment: Moment): void {
    this.#interrupt();
    const folded = this.steps.splice(0, this.indexAfter(moment));
    this.horizon = Math.max(this.horizon, Math.min(moment, this.steps[0]?.before ?? moment));
    this.#cursor = Math.max(this.#cursor, this.horizon);
    for (const step of folded) {
      this.bytes -= step.bytes;
      this.#muted.delete(step);
      for (const { cell } of step.patches) this.#fold(cell, this.horizon);
    }
  }

  /** Shrinks muted steps to their net effect, so that a noisy type cannot fill the memory. */
  compact(now: Moment): void {
    if (this.#muted.size === 0) return;
    for (const [step, compacted] of this.#muted) {
      const growing = step.after === now;
      if (growing && step.patches.length < compacted * 2 + LEAST_GROWTH) continue;
      if (step.patches.length > compacted + 1) {
        this.#interrupt();
        if (this.#cursor > step.before && this.#cursor < step.after) this.#seek(step.after);
        compactStep(step, (cell) => this.#fold(cell, step.after));
      }
      if (growing) this.#muted.set(step, step.patches.length);
      else this.#muted.delete(step);
    }
    this.mutedBacklog = 0;
  }

  #fold(cell: Cell, moment: Moment): void {
    cell.foldUpTo(moment);
    if (!cell.isPatched) this.#patched.delete(cell);
  }

  /** Ends any rebuild that is under way, and leaves every cell at the cursor. */
  #interrupt(): void {
    const unmoved = this.#rebuild?.unmoved ?? [];
    this.#rebuild = undefined;
    for (const cell of unmoved) cell.moveTo(this.#cursor);
  }

  #seek(moment: Moment): void {
    this.#interrupt();
    for (const cell of this.#moveCursor(moment)) cell.moveTo(moment);
  }

  /** Gives the cells that must now be moved too. */
  #moveCursor(moment: Moment): Cell[] {
    if (moment === this.#cursor) return [];
    const [from, to] = [Math.min(moment, this.#cursor), Math.max(moment, this.#cursor)];
    this.#cursor = moment;
    // On a long jump it is quicker to ask each cell than to go through each patch.
    if (to - from > this.#patched.size * MOMENTS_PER_CELL) return [...this.#patched];
    const cells: Cell[] = [];
    for (
      let index = this.indexAfter(from), step;
      (step = this.steps[index]) && step.before < to;
      index++
    ) {
      for (const { cell } of step.patches) cells.push(cell);
    }
    return cells;
  }

  *#rebuildInSlices(root: Cell, moment: Moment, unmoved: Cell[]): Work<object> {
    for (let cell; (cell = unmoved.at(-1)); unmoved.pop()) {
      const source = cell.sourceForMove(moment);
      const copy = source && (yield* copyIfLarge(cell, source));
      cell.moveTo(moment, source && copy && { source, copy });
      if (copy || unmoved.length % PAUSE_EVERY === 0) yield;
    }
    if (root.stale) yield* snapshotInSlices(root, this.#orphans);
    return takeRootSnapshot(root, this.#orphans);
  }

  /** Does a little of the rebuild that is under way. */
  #advance(rebuild: Rebuild): void {
    const step = rebuild.work.next();
    if (!step.done) return;
    rebuild.snapshot = step.value;
    this.#rebuild = undefined;
  }
}

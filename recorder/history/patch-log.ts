import { takeRootSnapshot, type StateNode } from '../../core/tooling.js';
import type { Cell } from './cell.js';
import { compactStep } from './compaction.js';
import type { Moment } from './entry.js';
import type { Patch, Step } from './patch.js';
import { countUpTo } from './sorted.js';

/** A muted step that is still growing is compacted again once it has doubled and grown by this. */
const LEAST_GROWTH = 256;

const MOMENTS_PER_CELL = 3;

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

  /** Forgets what came before `moment`. A step that spans it stays whole. */
  foldUpTo(moment: Moment): void {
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

  #seek(moment: Moment): void {
    if (moment === this.#cursor) return;
    const [from, to] = [Math.min(moment, this.#cursor), Math.max(moment, this.#cursor)];
    this.#cursor = moment;
    // On a long jump it is quicker to ask each cell than to go through each patch.
    if (to - from > this.#patched.size * MOMENTS_PER_CELL) {
      for (const cell of this.#patched) cell.moveTo(moment);
      return;
    }
    for (
      let index = this.indexAfter(from), step;
      (step = this.steps[index]) && step.before < to;
      index++
    ) {
      for (const { cell } of step.patches) cell.moveTo(moment);
    }
  }
}

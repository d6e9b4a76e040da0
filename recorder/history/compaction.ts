import { sizeOfContainer, type Cell } from './cell.js';
import type { CellEdit, Patch, Step } from './patch.js';

/** A patch takes about as much memory as this many slots of a copy. */
const SLOTS_PER_PATCH = 8;

function netEdits(cell: Cell, patches: readonly Patch[], step: Step): readonly CellEdit[] {
  // What an `open` was made from may be gone afterwards, so it becomes a plain `set`.
  const edits = patches.map((patch): CellEdit =>
    patch.kind === 'open' ? { ...patch, kind: 'set' } : patch,
  );
  const byKey = new Map<unknown, CellEdit>();
  for (const edit of edits) {
    if (edit.kind !== 'set' || edit.key === 'length') {
      if (edits.length === 1) return edits;
      const content = cell.contentAt(step.after);
      const copies = edits.some(({ kind }) => kind === 'replace');
      if (!copies && sizeOfContainer(content) > edits.length * SLOTS_PER_PATCH) return edits;
      return [{ kind: 'replace', content, irregular: cell.irregular }];
    }
    byKey.set(edit.key, edit);
  }
  return [...byKey.values()];
}

/**
 * Replaces a muted step's patches by fewer that lead to the same state. No entry ends inside such
 * a step, so nobody can ask for the states in between.
 */
export function compactStep(step: Step, fold: (cell: Cell) => void): void {
  const byCell = new Map<Cell, Patch[]>();
  for (const patch of step.patches) {
    if (!byCell.get(patch.cell)?.push(patch)) byCell.set(patch.cell, [patch]);
  }
  step.patches = [];
  for (const [cell, patches] of byCell) {
    if (cell.born >= step.before) {
      // It has no earlier states, and with no patch here it can be collected once it is dropped.
      fold(cell);
    } else {
      const net = netEdits(cell, patches, step).map((edit) => ({
        ...edit,
        cell,
        moment: step.after,
      }));
      cell.rewrite(step.before, step.after, net);
      for (const patch of net) step.patches.push(patch);
    }
  }
}

import { isObject } from '../../core/tooling.js';
import { equalInSlices } from '../values/equality.js';
import type { Path } from '../values/path.js';
import { readSlots } from '../values/slot-reader.js';
import { childOf, valueAt } from '../values/structure.js';
import type { Work } from '../work.js';
import { cellOf, type Cell } from './cell.js';
import { earlierPath } from './earlier-path.js';
import type { Moment } from './entry.js';
import type { BlameStep, HistoryReader } from './history-reader.js';
import type { PatchLog } from './patch-log.js';
import type { Patch } from './patch.js';

interface BlamedHistory extends Pick<HistoryReader, 'entry' | 'stateInSlices'> {
  readonly roots: ReadonlyMap<string, Cell>;
  readonly log: PatchLog;
}

const PAUSE_EVERY = 1024;

/** Tells the patches that may concern one value, so that no state is rebuilt for the others. */
class Watch {
  /** The cells on the way to the value, each with the key that leads on, if that cannot shift. */
  #way: [cell: Cell, key: string | undefined][] = [];
  /** The cells that the value has had inside it. */
  readonly #inside = new Set<Cell>();
  readonly #searched = new WeakSet<object>();

  *aimAt(root: Cell, state: unknown, path: Path): Work<void> {
    this.#way = [[root, 'state']];
    let value = state;
    for (const segment of path) {
      const cell = cellOf(value);
      const isKeyed =
        (cell?.kind === 'object' || cell?.kind === 'map') && typeof segment !== 'object';
      if (cell) this.#way.push([cell, isKeyed ? String(segment) : undefined]);
      value = childOf(value, segment)?.value;
    }
    yield* this.#search(value);
  }

  *#search(value: unknown): Work<void> {
    const unsearched: unknown[] = [];
    const meet = (inner: unknown): void => {
      const cell = cellOf(inner);
      if (!cell || this.#searched.has(inner as object)) return;
      this.#searched.add(inner as object);
      this.#inside.add(cell);
      unsearched.push(inner);
    };
    meet(value);
    let looks = 0;
    for (const container of unsearched) {
      const slots = readSlots(container);
      for (let index = 0; index < slots.length; index++) {
        if (++looks % PAUSE_EVERY === 0) yield;
        meet(slots.at(index));
      }
    }
  }

  concerns = (patch: Patch): boolean =>
    this.#inside.has(patch.cell) ||
    this.#way.some(
      ([cell, key]) =>
        cell === patch.cell &&
        (key === undefined ||
          !('key' in patch) ||
          (!isObject(patch.key) && String(patch.key) === key)),
    );
}

/**
 * Goes back through the steps that may concern the value, and compares it before and after each.
 * It keeps its place by moment, so the history may grow or be trimmed at any pause.
 */
export function* blame(
  history: BlamedHistory,
  store: string,
  start: Path,
  from: Moment,
): Generator<BlameStep | undefined, void, void> {
  const root = history.roots.get(store);
  if (!root) return;
  const { log } = history;
  const watch = new Watch();
  let path: Path | undefined = start;
  let moment = from;
  yield* watch.aimAt(root, yield* history.stateInSlices(store, moment), path);
  while (path) {
    let index = log.indexAfter(moment);
    if ((log.steps[index]?.before ?? moment) >= moment) index--;
    while (log.steps[index]?.patches.some(watch.concerns) === false) index--;
    const step = log.steps[index];
    if (!step) return;
    const end = Math.min(step.after, moment);
    const later = yield* history.stateInSlices(store, end);
    const earlier = yield* history.stateInSlices(store, step.before);
    if (earlier === undefined || step.before < log.horizon) return;
    const laterPath: Path = path;
    path = earlierPath(earlier, later, laterPath);
    moment = step.before;
    const before = path && valueAt(earlier, path);
    const after = valueAt(later, laterPath);
    if (path) yield* watch.aimAt(root, earlier, path);
    const isSame =
      before && after ? yield* equalInSlices(before.value, after.value) : before === after;
    if (isSame) continue;
    const entry = step.entryId === undefined ? undefined : history.entry(step.entryId);
    yield { entry, moment: end, path: laterPath, before, after };
  }
}

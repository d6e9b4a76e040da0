import type { Path } from '../values/path.js';
import type { Entry } from './entry.js';
import type { BlameStep, HistoryReader } from './history-reader.js';

export interface StoreChange extends BlameStep {
  readonly store: string;
}

/**
 * The changes to the value that is now at `path`, in one store or in all, newest first. Each is
 * worked out only when it is wanted.
 */
export function* blameStores(
  history: HistoryReader,
  path: Path,
  only: string | undefined,
): Generator<StoreChange, void, void> {
  const stores = only === undefined ? history.status.stores.map(({ name }) => name) : [only];
  const blames = stores.map((store) => {
    const steps = history.blame(store, path, history.now)[Symbol.iterator]();
    return { store, steps, next: steps.next().value as BlameStep | undefined };
  });
  for (;;) {
    const [newest] = blames.sort((a, b) => (b.next?.moment ?? -1) - (a.next?.moment ?? -1));
    if (!newest?.next) return;
    yield { ...newest.next, store: newest.store };
    newest.next = newest.steps.next().value as BlameStep | undefined;
  }
}

/**
 * The runs behind the changes that `blameStores` gives, each with its own, all oldest first. A run
 * that changed the value twice stands where it did so last.
 */
export function byWriter(changes: Iterable<StoreChange>) {
  const writers = new Map<number, { entry: Entry; changes: StoreChange[] }>();
  for (const change of changes) {
    const { entry } = change;
    if (!entry) continue;
    const writer = writers.get(entry.id) ?? { entry, changes: [] };
    writers.set(entry.id, writer);
    writer.changes.push(change);
  }
  for (const writer of writers.values()) writer.changes.reverse();
  return [...writers.values()].reverse();
}

import type { HistoryReader, StepRange } from './history-reader.js';
import type { Change } from '../values/diff/change.js';
import { diffValues } from '../values/diff/diff-values.js';

/** The changes to one store between two moments. It yields nothing wherever it can pause. */
export function* diffRange(
  history: HistoryReader,
  { store, before, after }: StepRange,
): Generator<Change | undefined, void, void> {
  const old = yield* history.stateInSlices(store, before);
  const next = yield* history.stateInSlices(store, after);
  yield* diffValues(old, next, (value) => history.identityOf(value));
}

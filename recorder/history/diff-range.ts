import type { HistoryReader, StepRange } from './history-reader.js';
import { diffValues } from '../values/diff/diff-values.js';

/** The changes to one store between two moments. Rebuilding a state can be slow, so it pauses. */
export function* diffRange(history: HistoryReader, { store, before, after }: StepRange) {
  const old = history.stateAt(store, Math.max(before, history.horizon));
  yield;
  const next = history.stateAt(store, Math.max(after, history.horizon));
  yield;
  yield* diffValues(old, next, (value) => history.identityOf(value));
}

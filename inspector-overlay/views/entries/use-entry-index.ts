import type { HistoryReader } from '../../../recorder/history/history-reader.js';
import { useHistory } from '../context/use-history.js';
import { useRenderAgain } from '../controls/use-render-again.js';
import { EntryIndex } from './entry-index.js';
import { oneSlicePerTask } from './one-slice-per-task.js';

const indexes = new WeakMap<HistoryReader, EntryIndex>();

export function indexOf(history: HistoryReader): EntryIndex {
  const index = indexes.get(history) ?? new EntryIndex();
  indexes.set(history, index);
  oneSlicePerTask(index, history.version, () => index.update(history));
  return index;
}

/** The shown history's one index. The object is changed in place, so do not memoise on it. */
export function useEntryIndex(): EntryIndex {
  const index = indexOf(useHistory());
  useRenderAgain(index.behind);
  return index;
}

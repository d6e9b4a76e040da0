import type { HistoryReader } from '../../../recorder/history/history-reader.js';
import { useHistory } from '../context/use-history.js';
import { useRenderAgain } from '../controls/use-render-again.js';
import { EntryIndex } from './entry-index.js';

const indexes = new WeakMap<HistoryReader, EntryIndex>();

export function indexOf(history: HistoryReader): EntryIndex {
  let index = indexes.get(history);
  if (!index) indexes.set(history, (index = new EntryIndex()));
  index.update(history);
  return index;
}

/** The shown history's one index. The object is changed in place, so do not memoise on it. */
export function useEntryIndex(): EntryIndex {
  const index = indexOf(useHistory());
  useRenderAgain(index.behind);
  return index;
}

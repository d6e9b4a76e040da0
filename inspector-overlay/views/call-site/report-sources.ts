import type { HistoryReader } from '../../../recorder/history/history-reader.js';
import type { SourceExcerpt } from '../../../report/format/report.js';
import { useConnection } from '../context/inspector-context.js';

const sourcesByHistory = new WeakMap<HistoryReader, readonly SourceExcerpt[]>();

export function rememberSources(
  history: HistoryReader,
  sources: readonly SourceExcerpt[] = [],
): void {
  sourcesByHistory.set(history, sources);
}

/** The source that the shown report brought along. A live page has source maps instead. */
export function useReportSources(): readonly SourceExcerpt[] | undefined {
  return sourcesByHistory.get(useConnection().history);
}

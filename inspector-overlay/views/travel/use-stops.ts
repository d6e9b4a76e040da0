import type { HistoryReader } from '../../../recorder/history/history-reader.js';
import { useHistory } from '../context/use-history.js';
import { useRenderAgain } from '../controls/use-render-again.js';
import { oneSlicePerTask } from '../entries/one-slice-per-task.js';
import { indexOf } from '../entries/use-entry-index.js';
import { Stops } from './stops.js';

const stopsByHistory = new WeakMap<HistoryReader, Stops>();

export function stopsOf(history: HistoryReader): Stops {
  const index = indexOf(history);
  const stops = stopsByHistory.get(history) ?? new Stops(history, index);
  stopsByHistory.set(history, stops);
  oneSlicePerTask(stops, history.version, () => stops.update());
  return stops;
}

/** The shown history's stops. The object is changed in place, so do not memoise on it. */
export function useStops(): Stops {
  const stops = stopsOf(useHistory());
  useRenderAgain(stops.behind);
  return stops;
}

import type { Entry } from '../../recorder/history/entry.js';
import type { HistoryReader } from '../../recorder/history/history-reader.js';
import { actionAt } from '../../recorder/history/moments.js';
import { formatPath, type Path } from '../../recorder/values/path.js';
import { valueAt } from '../../recorder/values/structure.js';
import { clipped } from '../output/summary.js';
import { parsePath } from '../parse-path.js';
import type { OpenedFile } from '../reading/read-file.js';
import { statesAt } from '../reading/states-at.js';
import { WrongQuestion } from './check-input.js';
import { nearestPaths } from './nearest-paths.js';

export function checkStore(history: HistoryReader, store: string | undefined): void {
  const names = history.status.stores.map(({ name }) => name);
  if (store === undefined || names.includes(store)) return;
  const known = clipped(names.join(', '), 1000) || 'none';
  throw new WrongQuestion(`The report has no store "${clipped(store, 100)}". It has: ${known}.`);
}

export function historyWithStates(file: OpenedFile, store?: string): HistoryReader {
  if (file.reduxExport?.actionsOnly)
    throw new WrongQuestion(file.reduxExport.actionsOnly.explanation);
  checkStore(file.history, store);
  return file.history;
}

export function entryOf(history: HistoryReader, id: number): Entry {
  const entry = history.entry(id);
  if (entry) return entry;
  const [first, last] = [history.entries.at(0), history.entries.at(-1)];
  const range = first && last ? `Its ids are between ${first.id} and ${last.id}.` : 'It has none.';
  throw new WrongQuestion(`The report has no action with the id ${id}. ${range}`);
}

/** No text is the whole state. */
export function pathIn(text = ''): Path {
  const path = text === '' ? [] : parsePath(text);
  if (path) return path;
  throw new WrongQuestion(`"${clipped(text, 100)}" is not a path. Write one as todos[3].done.`);
}

export function noValueAt(path: Path, states: readonly { state: unknown }[]): WrongQuestion {
  const nearest = nearestPaths(
    states.map(({ state }) => state),
    path,
  );
  const hint = nearest.length > 0 ? ` The nearest paths are: ${nearest.join(', ')}.` : '';
  const message = `The report has no value at ${clipped(formatPath(path), 200)}.${hint}`;
  return Object.assign(new WrongQuestion(message), { nearest });
}

/** Throws unless that store, or any, now has a value there. */
export function checkPath(history: HistoryReader, path: Path, only: string | undefined): void {
  const states = statesAt(history, history.now).filter(({ store }) => store === (only ?? store));
  if (!states.some(({ state }) => valueAt(state, path))) throw noValueAt(path, states);
}

/** A run's steps by the moment of their end. Only those of a run that has several are numbered. */
export function namedSteps(history: HistoryReader, entry: Entry) {
  const ranges = history.stepsOf(entry.id);
  return new Map(
    ranges.map((range, index) => {
      const step = ranges.length > 1 ? index + 1 : undefined;
      const action = actionAt(entry, range.after);
      const name = [step && `step ${entry.id}.${step}`, action && clipped(action, 80)];
      return [range.after, { range, step, action, name: name.filter(Boolean).join(', ') }];
    }),
  );
}

import type { Entry } from '../recorder/history/entry.js';
import type { BlameStep, HistoryReader } from '../recorder/history/history-reader.js';
import { readsOf } from '../recorder/recording/reads.js';
import { formatPath, type Path } from '../recorder/values/path.js';
import { valueAt } from '../recorder/values/structure.js';
import type { Change } from '../recorder/values/diff/change.js';
import { diffRange } from '../recorder/history/diff-range.js';
import { plainData } from '../report/output/plain-data.js';
import { clipped, valueLine } from '../report/output/summary.js';
import type { OpenedFile } from '../report/reading/read-file.js';
import { statesAt } from '../report/reading/states-at.js';
import { entryData, entryLines, jsonText } from './entry-output.js';

const VALUE_LENGTH = 200;

function historyWithStates({ history, reduxExport }: OpenedFile, store?: string): HistoryReader {
  if (reduxExport?.actionsOnly) throw new Error(reduxExport.actionsOnly.explanation);
  const names = history.status.stores.map(({ name }) => name);
  if (store !== undefined && !names.includes(store)) {
    throw new Error(`The report has no store "${store}". It has: ${names.join(', ') || 'none'}.`);
  }
  return history;
}

function entryOf(history: HistoryReader, id: number): Entry {
  const entry = history.entry(id);
  if (entry) return entry;
  const [first, last] = [history.entries.at(0), history.entries.at(-1)];
  const range = first && last ? `Its ids are between ${first.id} and ${last.id}.` : 'It has none.';
  throw new Error(`The report has no action with the id ${id}. ${range}`);
}

export function printState(file: OpenedFile, id: number): string {
  const history = historyWithStates(file);
  return jsonText(plainData(readsOf(history).stateAt(entryOf(history, id).id)));
}

export function printLastStates(file: OpenedFile, store: string | undefined): string {
  const history = historyWithStates(file, store);
  if (store !== undefined) return jsonText(plainData(history.stateAt(store, history.now)));
  const states = statesAt(history, history.now);
  return jsonText(Object.fromEntries(states.map((item) => [item.store, plainData(item.state)])));
}

function changeLine(change: Change): string {
  const path = formatPath(change.path) || 'state';
  const text = (value: unknown) => valueLine(value, VALUE_LENGTH);
  switch (change.kind) {
    case 'added':
      return `+ ${path}: ${text(change.after)}`;
    case 'removed':
      return `- ${path}: ${text(change.before)}`;
    case 'changed':
      return `~ ${path}: ${text(change.before)} -> ${text(change.after)}`;
    case 'moved':
      return `> ${path}: moved from index ${change.from}`;
    case 'shared':
      return `= ${path}: the same object as ${formatPath(change.first)}`;
  }
}

function changeData(store: string, change: Change) {
  return {
    store,
    kind: change.kind,
    path: change.path,
    ...('before' in change && { before: plainData(change.before) }),
    ...('after' in change && { after: plainData(change.after) }),
    ...('from' in change && { from: change.from }),
    ...('first' in change && { sameAs: change.first }),
  };
}

export function printDiff(file: OpenedFile, id: number, json: boolean): string {
  const history = historyWithStates(file);
  const entry = entryOf(history, id);
  const changes = history
    .stepsOf(id)
    .flatMap((range) =>
      [...diffRange(history, range)].flatMap((change) =>
        change ? [{ store: range.store, change }] : [],
      ),
    );
  if (json) return jsonText(changes.map(({ store, change }) => changeData(store, change)));
  const lines = changes.map(({ store, change }) => {
    return changeLine(change) + (store === entry.store ? '' : `  (in ${clipped(store, 40)})`);
  });
  return [...entryLines([entry]), ...(lines.length > 0 ? lines : ['It changed no state.'])].join(
    '\n',
  );
}

/** The value before and after each change, as lines, oldest first, by the id of the writer. */
function changesByWriter(history: HistoryReader, path: Path, store: string | undefined) {
  const text = (side: BlameStep['before']) =>
    side ? valueLine(side.value, VALUE_LENGTH) : '(absent)';
  const steps = history.status.stores
    .filter(({ name }) => name === (store ?? name))
    .flatMap(({ name }) => [...history.blame(name, path, history.now)])
    .sort((a, b) => a.moment - b.moment);
  const lines = new Map<number | undefined, string[]>();
  for (const { entry, before, after } of steps) {
    if (!lines.has(entry?.id)) lines.set(entry?.id, []);
    lines.get(entry?.id)?.push(`    ${text(before)} -> ${text(after)}`);
  }
  return lines;
}

export function printBlame(
  file: OpenedFile,
  path: Path,
  store: string | undefined,
  json: boolean,
): string {
  const history = historyWithStates(file, store);
  const entries = readsOf(history).blame(path, store);
  const exists = statesAt(history, history.now).some(
    (item) => (store ?? item.store) === item.store && valueAt(item.state, path),
  );
  if (entries.length === 0 && !exists) {
    throw new Error(
      `The report has no value at ${formatPath(path)}. See its state with --state now.`,
    );
  }
  if (json) return jsonText(entries.map(entryData));
  if (entries.length === 0) return `No action in the report changed ${formatPath(path)}.`;
  const changes = changesByWriter(history, path, store);
  const lines = entryLines(entries);
  return entries.flatMap(({ id }, index) => [lines[index], ...(changes.get(id) ?? [])]).join('\n');
}

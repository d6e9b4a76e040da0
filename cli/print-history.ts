import type { BlameStep, HistoryReader } from '../recorder/history/history-reader.js';
import { readsOf } from '../recorder/recording/reads.js';
import { formatPath, type Path } from '../recorder/values/path.js';
import { valueAt } from '../recorder/values/structure.js';
import type { Change } from '../recorder/values/diff/change.js';
import { diffRange } from '../recorder/history/diff-range.js';
import { plainData } from '../report/output/plain-data.js';
import { clipped, counted, valueLine } from '../report/output/summary.js';
import { entryOf, historyWithStates, namedSteps, noValueAt } from '../report/questions/look-up.js';
import type { OpenedFile } from '../report/reading/read-file.js';
import { statesAt } from '../report/reading/states-at.js';
import { entryData, entryLines, jsonText } from './entry-output.js';

const VALUE_LENGTH = 200;

export function printState(file: OpenedFile, id: number, step: number | undefined): string {
  const history = historyWithStates(file);
  const entry = entryOf(history, id);
  if (step === undefined) return jsonText(plainData(readsOf(history).stateAt(entry.id)));
  const steps = history.stepsOf(id);
  const range = steps[step - 1];
  if (range) return jsonText(plainData(history.stateAt(range.store, range.after)));
  throw new Error(`The action ${id} has no step ${step}. It has ${counted(steps.length, 'step')}.`);
}

export function printStates(
  file: OpenedFile,
  when: 'start' | 'now',
  store: string | undefined,
): string {
  const history = historyWithStates(file, store);
  const moment = when === 'now' ? history.now : history.beginning;
  if (store !== undefined) return jsonText(plainData(history.stateAt(store, moment)));
  const states = statesAt(history, moment);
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
  const steps = [...namedSteps(history, entry).values()].map((step) => ({
    ...step,
    changes: [...diffRange(history, step.range)].filter((change) => change !== undefined),
  }));
  if (json) {
    return jsonText(
      steps.flatMap(({ range, step, action, changes }) =>
        changes.map((change) => ({ ...changeData(range.store, change), step, action })),
      ),
    );
  }
  const lines = steps.flatMap(({ range: { store }, name, changes }) => {
    const where = store === entry.store ? '' : `  (in ${clipped(store, 40)})`;
    const heading = name && changes.length > 0 ? [`${name}:`] : [];
    return [...heading, ...changes.map((change) => changeLine(change) + where)];
  });
  return [...entryLines([entry]), ...(lines.length > 0 ? lines : ['It changed no state.'])].join(
    '\n',
  );
}

/** Each change of a value, oldest first, by the id of its writer. */
function changesByWriter(history: HistoryReader, path: Path, store: string | undefined) {
  const found = history.status.stores
    .filter(({ name }) => name === (store ?? name))
    .flatMap(({ name }) => [...history.blame(name, path, history.now)])
    .sort((a, b) => a.moment - b.moment);
  const byWriter = new Map<number | undefined, BlameStep[]>();
  for (const change of found) {
    if (!byWriter.get(change.entry?.id)?.push(change)) byWriter.set(change.entry?.id, [change]);
  }
  return (id: number) => {
    const steps = namedSteps(history, entryOf(history, id));
    return (byWriter.get(id) ?? []).map((change) => ({ ...steps.get(change.moment), ...change }));
  };
}

type BlamedChange = ReturnType<ReturnType<typeof changesByWriter>>[number];

function blameLine({ before, after, name }: BlamedChange): string {
  const text = (side: BlameStep['before']) =>
    side ? valueLine(side.value, VALUE_LENGTH) : '(absent)';
  return `    ${text(before)} -> ${text(after)}${name ? `  (${name})` : ''}`;
}

function blameData({ before, after, step, action }: BlamedChange) {
  const data = (side: BlameStep['before']) => side && plainData(side.value);
  return { before: data(before), after: data(after), step, action };
}

export function printBlame(
  file: OpenedFile,
  path: Path,
  store: string | undefined,
  json: boolean,
): string {
  const history = historyWithStates(file, store);
  const entries = readsOf(history).blame(path, store);
  const states = statesAt(history, history.now).filter(
    (item) => item.store === (store ?? item.store),
  );
  if (entries.length === 0 && !states.some(({ state }) => valueAt(state, path)))
    throw noValueAt(path, states);
  const changesOf = changesByWriter(history, path, store);
  if (json) {
    return jsonText(
      entries.map((entry) => ({
        ...entryData(entry),
        changes: changesOf(entry.id).map(blameData),
      })),
    );
  }
  if (entries.length === 0) return `No action in the report changed ${formatPath(path)}.`;
  const lines = entryLines(entries);
  return entries
    .flatMap(({ id }, index) => [lines[index], ...changesOf(id).map(blameLine)])
    .join('\n');
}

import { blameStores } from '../../recorder/history/blame-stores.js';
import type { BlameStep } from '../../recorder/history/history-reader.js';
import { actionAt } from '../../recorder/history/moments.js';
import { childrenOf } from '../../recorder/values/children.js';
import { formatPath } from '../../recorder/values/path.js';
import { structureOf, valueAt } from '../../recorder/values/structure.js';
import { clipped } from '../output/summary.js';
import type { OpenedFile } from '../reading/read-file.js';
import { statesAt } from '../reading/states-at.js';
import { briefOf, calledFrom } from './about-actions.js';
import { checkPath, entryOf, historyWithStates, noValueAt, pathIn } from './look-up.js';
import { isList, labelOf, outline } from './outline.js';
import { howToGoOn, limitOf, pageOf } from './paging.js';
import type { Input } from './question-table.js';

const ANSWER_LENGTH = 5000;
const VALUE_LENGTH = 300;

/** A container is paged by its items, and a text by its characters. */
function pageOfValue(
  value: unknown,
  input: Input,
): { value: unknown; total?: number; more?: string | undefined } {
  const { offset = 0 } = input;
  if (typeof value === 'string') {
    const end = offset + ANSWER_LENGTH;
    const more = end < value.length ? howToGoOn('get_state', input, end) : undefined;
    return { value: value.slice(offset, end), more };
  }
  if (!structureOf(value)) return { value: outline(value, ANSWER_LENGTH) };
  const children = childrenOf(value);
  const count = Math.max(0, Math.min(limitOf(input), children.count - offset));
  const shown = Array.from({ length: count }, (_, index) => children.at(offset + index));
  const length = Math.max(60, ANSWER_LENGTH / count);
  const pairs = shown.map((child) => [labelOf(child), outline(child.value, length)]);
  return {
    value: isList(value) ? pairs.map(([, item]) => item) : Object.fromEntries(pairs),
    ...(count < children.count && { total: children.count }),
    more:
      offset + count < children.count ? howToGoOn('get_state', input, offset + count) : undefined,
  };
}

export function getState(file: OpenedFile, input: Input) {
  const history = historyWithStates(file, input.store);
  const path = pathIn(input.path);
  const entry = input.id === undefined ? undefined : entryOf(history, input.id);
  const states = statesAt(history, entry?.end ?? history.now).filter(
    ({ store }) => store === (input.store ?? store),
  );
  const found = states.flatMap(({ store, state }) => {
    const place = valueAt(state, path);
    return place ? [{ store, value: place.value }] : [];
  });
  if (found.length === 0 && path.length > 0) throw noValueAt(path, states);
  const only = found.length === 1 ? found[0] : found.find(({ store }) => store === entry?.store);
  if (only) return { store: clipped(only.store, 200), ...pageOfValue(only.value, input) };
  const { shown, more } = pageOf('get_state', input, found, ({ store, value }) => ({
    store: clipped(store, 200),
    value: outline(value, Math.max(VALUE_LENGTH, ANSWER_LENGTH / found.length)),
  }));
  return { stores: shown, more: more ?? 'Give a store to see more of it.' };
}

export function whoChanged(file: OpenedFile, input: Input) {
  const history = historyWithStates(file, input.store);
  const path = pathIn(input.path);
  const side = (place: BlameStep['before']) =>
    place ? outline(place.value, VALUE_LENGTH) : '[absent]';
  const changes = blameStores(history, path, input.store);
  const { shown, more } = pageOf('who_changed', input, changes, (change) => {
    const { entry, moment } = change;
    const [was, is] = [formatPath(change.path), formatPath(path)];
    return {
      ...(entry
        ? {
            ...briefOf(entry),
            action: actionAt(entry, moment),
            calledFrom: calledFrom(entry, file),
          }
        : { writer: 'Unknown: it was muted, paused or dropped from the history.' }),
      store: clipped(change.store, 200),
      pathThen: was === is ? undefined : clipped(was, 200),
      before: side(change.before),
      after: side(change.after),
    };
  });
  if (shown.length > 0 || input.offset) return { changes: shown, more };
  checkPath(history, path, input.store);
  const since = history.status.trimmed > 0 ? ' since older actions were dropped' : '';
  return { changes: [], note: `No recorded action has changed this value${since}.` };
}

import { expect, test } from 'vitest';
import { runAtOnce } from '../../../recorder/work.js';
import { answer } from '../../../report/questions/answer.js';
import { checkInput } from '../../../report/questions/check-input.js';
import { readFile } from '../../../report/reading/read-file.js';
import { act, immutableStore, recordReport } from '../../support/reports.js';

async function askerOf(initial, play, options) {
  const file = runAtOnce(readFile((await recordReport(initial, play, options)).text));
  return (name, input) => answer(file, name, checkInput(name, input));
}

const todosOf = (length) =>
  Array.from({ length }, (_, id) => ({ id, title: `Todo ${id}`, done: false }));
const toggle = (store, index) => void (store.todos[index].done = !store.todos[index].done);

/** Follows `more` to the end. */
function pagesOf(ask, name, input) {
  const pages = [ask(name, input)];
  for (let more; (more = pages.at(-1).more);)
    pages.push(ask(name, JSON.parse(/{.*}/.exec(more)[0])));
  return pages;
}

test('who_changed follows an item through a move, newest first', async () => {
  const ask = await askerOf({ todos: todosOf(3) }, (flow) => {
    act(flow, 'Toggle', toggle, 0);
    act(flow, 'Other', toggle, 1);
    act(flow, 'Reverse', (store) => void store.todos.reverse());
    act(flow, 'Toggle', toggle, 2);
  });
  expect(ask('who_changed', { path: 'todos[2].done' }).changes).toMatchObject([
    { id: 4, type: 'Toggle', before: true, after: false },
    { id: 1, type: 'Toggle', before: false, after: true, pathThen: 'todos[0].done' },
  ]);
  expect(ask('who_changed', { path: 'todos[0].title' })).toEqual({
    changes: [],
    note: 'No recorded action has changed this value.',
  });
  expect(ask('get_state', { path: 'todos[0].done', id: 1 })).toEqual({ store: 'app', value: true });
  expect(ask('get_action', { id: '#2' }).changes).toEqual([
    { kind: 'changed', path: 'todos[1].done', before: false, after: true },
  ]);
});

test('a muted writer is said to be unknown', async () => {
  const play = (flow) => act(flow, 'Toggle', toggle, 0);
  const ask = await askerOf(
    { todos: todosOf(1) },
    (flow) => (act(flow, 'First', () => {}), play(flow)),
    {
      mute: ['Toggle'],
    },
  );
  expect(ask('who_changed', { path: 'todos[0].done' }).changes).toMatchObject([
    { writer: expect.stringContaining('Unknown'), after: true },
  ]);
});

test('every answer on a large app is short, and its pages give everything once', async () => {
  const text = 'word '.repeat(3000);
  const ask = await askerOf({ todos: todosOf(10_000), text, tags: new Set(['a']) }, (flow) => {
    for (let count = 0; count < 300; count++) act(flow, 'Toggle', toggle, 0, text);
    act(flow, 'ToggleMany', (store) => todosOf(150).forEach(({ id }) => toggle(store, id + 1)));
  });
  const all = {
    actions: pagesOf(ask, 'list_actions', { type: 'toggle', limit: 1000 }),
    changes: pagesOf(ask, 'who_changed', { path: 'todos[0].done' }),
    diff: pagesOf(ask, 'get_action', { id: 301 }),
    items: pagesOf(ask, 'get_state', { path: 'todos', limit: 100 }),
    text: pagesOf(ask, 'get_state', { path: 'text' }),
    other: [
      ask('summary'),
      ask('get_state'),
      ask('get_action', { id: 1 }),
      ask('who_changed', { path: 'todos' }),
    ],
  };
  for (const page of Object.values(all).flat())
    expect(JSON.stringify(page).length).toBeLessThan(8000);
  const countDown = (from) => Array.from({ length: from }, (_, index) => from - index);
  expect(all.actions.flatMap(({ actions }) => actions.map(({ id }) => id))).toEqual(countDown(301));
  expect(all.changes.flatMap(({ changes }) => changes.map(({ id }) => id))).toEqual(countDown(300));
  expect(new Set(all.diff.flatMap(({ changes }) => changes.map(({ path }) => path))).size).toBe(
    150,
  );
  expect(all.items.flatMap(({ value }) => value.map(({ id }) => id))).toEqual([
    ...Array(10_000).keys(),
  ]);
  expect(all.text.map(({ value }) => value).join('')).toBe(text);
  expect(ask('get_state')).toMatchObject({ value: { tags: ['a'] }, cuts: expect.any(String) });
});

test('with several stores, a path finds the one that has it', async () => {
  const ask = await askerOf({ count: 1 }, () =>
    immutableStore('cart', { total: 5 }).setState({ total: 6 }),
  );
  expect(ask('get_state').stores).toEqual([
    { store: 'app', value: { count: 1 } },
    { store: 'cart', value: { total: 6 } },
  ]);
  expect(ask('get_state', { path: 'total' })).toEqual({ store: 'cart', value: 6 });
  expect(ask('who_changed', { path: 'total' }).changes).toMatchObject([{ before: 5, after: 6 }]);
});

test.each([
  ['cart.lnes[0].price', 'cart.lines[0].price'],
  ['cart.lines[7].price', 'cart.lines[0].price'],
  ['cart.Total', 'cart.total'],
  ['total', 'cart.total'],
  ['state.user.name', 'user.name'],
  ['user.name.first', 'user.name'],
])('%s suggests %s', async (path, nearest) => {
  const ask = await askerOf({ cart: { lines: [{ price: 1 }], total: 1 }, user: { name: 'Ada' } });
  for (const name of ['get_state', 'who_changed'])
    expect(() => ask(name, { path })).toThrow(`The nearest paths are: ${nearest}`);
});

test.each([
  ['get_action', {}, 'get_action needs the parameter id'],
  ['get_action', { id: 99 }, 'Its ids are between 1 and 1'],
  ['get_action', { id: -1 }, 'id must be a whole number'],
  ['get_state', { path: 'a[' }, 'is not a path'],
  ['get_state', { store: 'shop' }, 'no store "shop". It has: app'],
  ['get_state', { key: 'a' }, 'get_state takes path, id, store, offset, limit'],
  ['list_actions', { status: 'failed' }, 'status must be one of'],
  ['summary', 'all', 'The input must be an object'],
])('%s with %j says what is wrong', async (name, input, message) => {
  const ask = await askerOf({});
  expect(() => ask(name, input)).toThrow(message);
});

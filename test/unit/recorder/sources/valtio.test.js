import { recordingOfNewStore } from '../../../support/page-api.js';
import { expect, test } from 'vitest';
import { proxy, ref } from 'valtio/vanilla';
import { devtools, proxyMap, proxySet } from 'valtio/vanilla/utils';

class Todo {
  done = false;

  constructor(id) {
    this.id = id;
  }
}

/** Valtio reports the changes of one task together, in a microtask. */
async function setUp(initial, ...changes) {
  const recording = recordingOfNewStore();
  const store = proxy(initial);
  devtools(store, { name: recording.name, enabled: true });
  const change = async (write) => void write(store);
  for (const write of changes) await change(write);
  return { ...recording, store, change };
}

test('travel adds and removes keys, and the return gives back the same proxies', async () => {
  const socket = ref({ open: true });
  const { store, recorder, id, notes, change, state } = await setUp(
    {
      todos: [new Todo(1)],
      socket,
      early: 1,
      get count() {
        return this.todos.length;
      },
    },
    ({ todos }) => todos.push(new Todo(2)),
    (store) => (store.todos.shift(), delete store.early, (store.late = { a: 1 })),
  );
  const [todo, late] = [store.todos[0], store.late];
  await change(() => recorder.travelTo(id(0)));
  expect([store.todos.map(({ id }) => id), store.count, store.early]).toEqual([[1, 2], 2, 1]);
  expect(['late' in store, notes()]).toEqual([false, []]);
  await change(() => recorder.backToLive());
  expect(Object.keys(store).sort()).toEqual(['count', 'late', 'socket', 'todos']);
  expect([store.todos[0] === todo, store.late === late, store.socket === socket]).not.toContain(
    false,
  );
  await change(() => (todo.done = true));
  expect(state().todos).toMatchObject([{ id: 2, done: true }]);
});

test('a restored class instance can be written to', async () => {
  const { store, recorder, id, change, state } = await setUp(
    { todos: [] },
    ({ todos }) => todos.push(new Todo(1)),
    ({ todos }) => todos.pop(),
  );
  await change(() => recorder.restore(id(0)));
  await change(() => (store.todos[0].done = true));
  expect(store.todos[0]).toBeInstanceOf(Todo);
  expect(state().todos[0].done).toBe(true);
});

test.each([proxyMap, proxySet])('a store with a collection stays wholly live', async (make) => {
  const count = (store) => store.count++;
  const { store, recorder, id, notes } = await setUp({ count: 0, all: make() }, count, count);
  recorder.travelTo(id(0));
  expect([store.count, notes()]).toEqual([2, [expect.stringContaining('It stays live')]]);
});

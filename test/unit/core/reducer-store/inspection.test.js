import { CacheState, StoreCacheRegistry, typedReducer, watcher } from 'dataflow-kit/channel';
import { startRecording } from 'dataflow-kit/inspector';
import { delay, from } from 'rxjs';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import {
  Append,
  appendReducer,
  Ask,
  createListStore,
  deferred,
  manualWorker,
  selectAsks,
  settle,
} from '../../../support/reducer-store.js';

let recorder;
beforeEach(() => void (recorder = startRecording()));
afterEach(() => recorder.stop());

const lastOf = (type) => recorder.entries().findLast((entry) => entry.type === type);

/** Each entry as "parent > type: status", without the first of each store. */
function outline() {
  const entries = recorder.entries();
  return entries
    .filter((entry) => entry.type !== 'MeowChannelInit')
    .map(({ type, status, parentId }) => {
      const parent = entries.find((entry) => entry.id === parentId);
      return `${parent ? `${parent.type} > ` : ''}${type}: ${status}`;
    });
}

it('records a dispatch, its worker and what that puts as a chain, each with its state', async () => {
  const { work, runs } = manualWorker();
  const store = createListStore({ watchers: [watcher(work, selectAsks)] });
  store.dispatch(new Ask('a'));
  expect(outline()).toEqual(['Ask: success', 'Ask > Ask worker: loading']);
  runs[0].resolve();
  await settle();
  expect(outline().slice(1)).toEqual(['Ask > Ask worker: success', 'Ask worker > Append: success']);
  expect(lastOf('Ask')).toMatchObject({ store: 'list', payload: { query: 'a' } });
  expect(recorder.stateAt(lastOf('Ask').id)).toEqual([]);
  expect(recorder.stateAt(lastOf('Append').id)).toEqual(['a']);
  expect(recorder.blame([0])).toEqual([lastOf('Append')]);
});

it('gives each of several overlapping dispatches its own change, behind async middleware', async () => {
  const later = (_dispatch, _getState, next) => (action) => settle().then(() => next(action));
  const reducer = async (action, items) => appendReducer(action, items);
  const store = createListStore({ reducer, middleware: [later] });
  const twice = new Append('a');
  await Promise.all([twice, new Append('b'), twice].map(store.dispatch));
  const appends = recorder.entries().filter((entry) => entry.type === 'Append');
  expect(appends.map((entry) => recorder.stateAt(entry.id).join(''))).toEqual(['a', 'ab', 'aba']);
});

it('knows the parent of a worker that an RxJS operator delayed', async () => {
  const done = deferred();
  const select = (actions) => from(selectAsks(actions)).pipe(delay(1));
  createListStore({ watchers: [watcher(() => done.resolve(), select)] }).dispatch(new Ask());
  await done.promise;
  expect(outline()).toEqual(['Ask: success', 'Ask > Ask worker: success']);
});

it('records failed, superseded and dropped runs as such', async () => {
  const { work, runs } = manualWorker();
  const store = createListStore({
    reducer: typedReducer(Append, () => JSON.parse('{')),
    watchers: [watcher(work, selectAsks, { concurrency: 'latest' })],
    middleware: [(_d, _g, next) => (action) => (action.item === 0 ? undefined : next(action))],
    onError() {},
  });
  await store.dispatch(new Append(0));
  await expect(store.dispatch(new Append(1))).rejects.toThrow(SyntaxError);
  store.dispatch(new Ask());
  store.dispatch(new Ask());
  runs[1].reject(new Error('offline'));
  await settle();
  expect(outline()).toEqual([
    'Append: cancelled',
    'Append: error',
    'Ask: success',
    'Ask > Ask worker: cancelled',
    'Ask: success',
    'Ask > Ask worker: error',
  ]);
  expect(lastOf('Ask worker').error.message).toBe('offline');
});

it('shows a static type in place of the class name, but not in a subclass', () => {
  class Minified extends Append {
    static type = 'todos/add';
  }
  class Subclass extends Minified {}
  const { dispatch } = createListStore();
  dispatch(new Minified());
  dispatch(new Subclass());
  expect(outline()).toEqual(['todos/add: success', 'Subclass: success']);
});

it('replays through the middleware: as it was, with edited fields, or from data', () => {
  const seen = [];
  const spy = (_dispatch, _getState, next) => (action) => (seen.push(action), next(action));
  const store = createListStore({ middleware: [spy] });
  store.dispatch(new Append('a'));
  const { id } = lastOf('Append');
  const send = (action) => recorder.execute({ kind: 'dispatch', store: 'list', action });
  recorder.retry(id);
  recorder.execute({ kind: 'retry', entryId: id, args: [{ item: 'b' }] });
  send({ type: 'Append', item: 'c' });
  expect(seen.slice(1)).toStrictEqual(['a', 'a', 'b', 'c'].map((item) => new Append(item)));
  expect(store.getState()).toEqual(['a', 'a', 'b', 'c']);
  expect(() => recorder.execute({ kind: 'retry', entryId: id, args: [1] })).toThrow('one object');
  expect(() => send({ type: 'Prepend' })).toThrow('has had: Append');
});

it('cancels a worker, and runs it again without its dispatch', () => {
  const { work, runs, started } = manualWorker();
  createListStore({ watchers: [watcher(work, selectAsks)] }).dispatch(new Ask('a'));
  const { id } = lastOf('Ask worker');
  recorder.execute({ kind: 'cancel', entryId: id });
  expect(runs[0].context.signal.aborted).toBe(true);
  recorder.retry(id);
  expect(started()).toEqual(['a', 'a']);
  expect(outline().filter((line) => line === 'Ask: success')).toHaveLength(1);
});

it('leaves the live state alone in time travel, and changes it on restore', () => {
  const store = createListStore();
  store.dispatch(new Append('a'));
  const { id } = lastOf('Append');
  store.dispatch(new Append('b'));
  const listener = vi.fn();
  store.channel.subscribe(listener);
  recorder.travelTo(id);
  expect(store.getState()).toEqual(['a', 'b']);
  recorder.restore(id);
  expect(listener.mock.calls).toEqual([[['a', 'b']], [['a']]]);
});

it('does not undo a restore when a slow reducer ends', async () => {
  const gate = deferred();
  const reducer = typedReducer(Append, ({ item }, items) =>
    item === 'slow' ? gate.promise.then(() => [...items, item]) : [...items, item],
  );
  const store = createListStore({ reducer });
  store.dispatch(new Append('unwanted'));
  const slow = store.dispatch(new Append('slow'));
  recorder.restore(lastOf('MeowChannelInit').id);
  gate.resolve();
  await slow;
  expect(store.getState()).toEqual(['slow']);
});

it("shows a StoreCacheRegistry's expiries", async () => {
  const registry = new StoreCacheRegistry();
  registry.set('todos');
  expect(lastOf('CacheSet').store).toBe(CacheState.name);
  expect(Object.keys(recorder.stateAt(lastOf('CacheSet').id).expiries)).toEqual(['"todos"']);
  await registry.store.close();
});

it('blames a restore on the restore, also when a subscriber answers it with a dispatch', () => {
  const store = createListStore();
  store.dispatch(new Append('a'));
  const { id } = lastOf('Append');
  store.dispatch(new Append('b'));
  store.channel.subscribe((items) => items.length === 1 && store.dispatch(new Ask('again')));
  recorder.restore(id);
  expect(recorder.blame(['length']).map(({ type }) => type)).toEqual([
    'Append',
    'Append',
    'Restore',
  ]);
});

import { getEventListeners } from 'node:events';
import { MeowChannelClose, MeowChannelInit, watcher } from 'dataflow-kit/channel';
import { debounceTime, finalize, from, interval, merge } from 'rxjs';
import { afterEach, expect, it, vi } from 'vitest';
import {
  Append,
  Ask,
  createListStore,
  manualWorker,
  selectAsks,
  settle,
} from '../../../support/reducer-store.js';

afterEach(() => void vi.useRealTimers());

const nameOf = (action) => action.constructor.name;
const logReducer = async (action, names) => [...names, nameOf(action)];
const isEdge = (action) => action instanceof MeowChannelInit || action instanceof MeowChannelClose;

it.each([
  ['passes all on', (next) => next],
  ['delays all', (next) => (action) => settle().then(() => next(action))],
  ['delays the rest', (next) => (a) => (isEdge(a) ? next(a) : settle().then(() => next(a)))],
  ['delays those two', (next) => (a) => (isEdge(a) ? settle().then(() => next(a)) : next(a))],
  ['drops those two', (next) => (action) => (isEdge(action) ? undefined : next(action))],
  ['repeats those two', (next) => (a) => (isEdge(a) ? next(a).then(() => next(a)) : next(a))],
])('has Init first and Close last, once each, when a middleware %s', async (_, create) => {
  const watched = [];
  const store = createListStore({
    reducer: logReducer,
    middleware: [(_dispatch, _getState, next) => create(next)],
    watchers: [
      watcher(
        () => {},
        (actions) => actions.filter((action) => void watched.push(nameOf(action))),
      ),
    ],
  });
  await Promise.all([store.dispatch(new Ask()), store.close(), store.close()]);
  await store.close();
  expect(store.getState()).toEqual(['MeowChannelInit', 'Ask', 'MeowChannelClose']);
  expect(watched).toEqual(store.getState());
});

it('keeps Init first when a middleware awaits a dispatch before handing it on', async () => {
  const load = (dispatch, _getState, next) => async (action) => {
    if (action instanceof MeowChannelInit) await dispatch(new Ask());
    await next(action);
  };
  const store = createListStore({ reducer: logReducer, middleware: [load] });
  await settle();
  expect(store.getState()).toEqual(['MeowChannelInit', 'Ask']);
});

it('refuses an Init or a Close that the app dispatches', async () => {
  const { dispatch } = createListStore();
  await expect(dispatch(new MeowChannelInit())).rejects.toThrow('Only a store dispatches');
  await expect(dispatch(new MeowChannelClose())).rejects.toThrow('Only a store dispatches');
});

it('rejects a dispatch after close, naming the store and the action', async () => {
  const store = createListStore();
  store.close();
  expect(store.isClosed).toBe(true);
  await expect(store.dispatch(new Append('a'))).rejects.toThrow(
    'Cannot dispatch Append: the store "list" is closed',
  );
});

it('aborts running workers, ignores their late put and starts no other', async () => {
  const { work, runs, started } = manualWorker();
  const onError = vi.fn();
  const store = createListStore({
    watchers: [watcher(work, selectAsks, { concurrency: 'queue' })],
    onError,
  });
  store.dispatch(new Ask('running'));
  store.dispatch(new Ask('queued'));
  store.close();
  expect(runs[0].context.signal.aborted).toBe(true);
  runs[0].resolve();
  await settle();
  expect(started()).toEqual(['running']);
  expect(store.getState()).toEqual([]);
  expect(onError).not.toHaveBeenCalled();
});

it('starts no worker for an action that the reducer takes after close was called', async () => {
  const work = vi.fn();
  const store = createListStore({ reducer: logReducer, watchers: [watcher(work, selectAsks)] });
  await Promise.all([store.dispatch(new Ask()), store.close()]);
  expect(store.getState()).toContain('Ask');
  expect(work).not.toHaveBeenCalled();
});

it('runs a worker for Init and for Close, once each', async () => {
  const worked = [];
  const work = (_context, action) => worked.push(nameOf(action));
  const store = createListStore({ watchers: [watcher(work, (actions) => actions)] });
  await store.dispatch(new Ask());
  await store.close();
  expect(worked).toEqual(['MeowChannelInit', 'Ask', 'MeowChannelClose']);
});

it('leaves no timer, subscription or listener', async () => {
  vi.useFakeTimers();
  const [work, unsubscribed] = [vi.fn(), vi.fn()];
  let lifetime;
  const selectWithTimers = (actions, context) => {
    lifetime = context.signal;
    const asks = from(selectAsks(actions)).pipe(debounceTime(100));
    return merge(asks, interval(100)).pipe(finalize(unsubscribed));
  };
  const store = createListStore({
    watchers: [watcher(work, selectAsks, { debounce: 100 }), watcher(work, selectWithTimers)],
  });
  store.dispatch(new Ask());
  expect(vi.getTimerCount()).toBe(3);
  await store.close();
  expect(vi.getTimerCount()).toBe(0);
  expect(unsubscribed).toHaveBeenCalledOnce();
  expect(getEventListeners(lifetime, 'abort')).toEqual([]);
  expect(work).not.toHaveBeenCalled();
});

it('opens and closes even if the reducer throws on both, and tells onError', async () => {
  const onError = vi.fn();
  const worked = [];
  const store = createListStore({
    reducer: (action) => Promise.reject(new Error(nameOf(action))),
    watchers: [
      watcher(
        (_context, action) => worked.push(nameOf(action)),
        (actions) => actions,
      ),
    ],
    onError,
  });
  await settle();
  await store.close();
  expect(worked).toEqual(['MeowChannelInit', 'MeowChannelClose']);
  expect(onError.mock.calls.map(([error]) => error.message)).toEqual(worked);
});

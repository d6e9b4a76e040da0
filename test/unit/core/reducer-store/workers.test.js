import {
  combinedWorker,
  computed,
  typedReducer,
  typedWorker,
  watcher,
  worker,
  workerMiddleware,
} from 'dataflow-kit/channel';
import { debounceTime, distinctUntilChanged, filter, from, map } from 'rxjs';
import { afterEach, describe, expect, it, vi } from 'vitest';
import {
  Append,
  appendReducer,
  Ask,
  createListStore,
  manualWorker,
  selectAsks,
  settle,
} from '../../../support/reducer-store.js';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

function ask(store, ...queries) {
  for (const query of queries) store.dispatch(new Ask(query));
}

describe('workers', () => {
  it('sees a state that includes its action, also behind an async reducer', async () => {
    const seen = [];
    const length = computed((items) => items.length);
    const work = worker(({ state, select }) =>
      seen.push([state(), select((items) => items.at(-1)), select(length)]),
    );
    const store = createListStore({
      reducer: async (action, items) => appendReducer(action, items),
      watchers: [watcher(typedWorker(Append, work), (actions) => actions)],
    });
    await Promise.all([store.dispatch(new Append('a')), store.dispatch(new Append('b'))]);
    expect(seen).toEqual([
      [['a'], 'a', 1],
      [['a', 'b'], 'b', 2],
    ]);
  });

  it('resolves dispatch without waiting for the worker', async () => {
    const { work, runs } = manualWorker();
    const store = createListStore({ watchers: [watcher(work, selectAsks)] });
    await store.dispatch(new Ask('a'));
    expect(store.getState()).toEqual([]);
    runs[0].resolve();
    await settle();
    expect(store.getState()).toEqual(['a']);
  });

  it('does not start for an action that the reducer failed on or never got', async () => {
    const work = vi.fn();
    const store = createListStore({
      reducer: typedReducer(Ask, () => Promise.reject(new Error('refused'))),
      watchers: [watcher(work, selectAsks)],
      middleware: [(_d, _g, next) => (action) => (action.query ? undefined : next(action))],
    });
    await store.dispatch(new Ask('dropped'));
    await expect(store.dispatch(new Ask())).rejects.toThrow('refused');
    expect(work).not.toHaveBeenCalled();
  });

  it('awaits combined workers in order, and stops at a cancellation', async () => {
    const [first, second] = [manualWorker(), manualWorker()];
    const work = combinedWorker([first.work, typedWorker(Append, vi.fn()), second.work]);
    const store = createListStore({
      watchers: [watcher(work, selectAsks, { concurrency: 'latest' })],
    });
    ask(store, 'a', 'b');
    await settle();
    expect(second.started()).toEqual([]);
    for (const run of first.runs) run.resolve();
    await settle();
    expect(second.started()).toEqual(['b']);
  });

  it('follows a long chain of synchronous puts without overflowing the stack', () => {
    const countDown = ({ put }, { query }) => void put(query ? new Ask(query - 1) : new Append(0));
    const store = createListStore({ watchers: [watcher(countDown, selectAsks)] });
    ask(store, 20_000);
    expect(store.getState()).toEqual([0]);
  });

  it('gives onError what a worker or its filter throws, and keeps watching', async () => {
    const onError = vi.fn();
    const work = ({ put }, { query }) => {
      if (query === 'throws') throw new Error(query);
      return query === 'rejects' ? Promise.reject(new Error(query)) : put(new Append(query));
    };
    const select = (actions) => selectAsks(actions).filter(({ query }) => query.length);
    const store = createListStore({
      watchers: [watcher(work, select, { concurrency: 'queue' })],
      onError,
    });
    ask(store, null, 'throws', 'rejects', 'fine');
    await settle();
    expect(onError.mock.calls).toEqual([
      [expect.any(TypeError), new Ask(null)],
      [new Error('throws'), new Ask('throws')],
      [new Error('rejects'), new Ask('rejects')],
    ]);
    expect(store.getState()).toEqual(['fine']);
  });

  it('logs the error when there is no onError', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    ask(createListStore({ watchers: [watcher(() => JSON.parse('{'), selectAsks)] }), 'a');
    expect(log.mock.calls).toEqual([
      ['%s', 'The store "list" had an error after Ask:', expect.any(SyntaxError)],
    ]);
  });

  it('names the cause of a badly made watcher', () => {
    const onError = vi.fn();
    const schedule = { concurrency: 'newest' };
    expect(() => watcher(vi.fn())).toThrow('which selects its actions');
    expect(() => workerMiddleware([vi.fn()])).toThrow('an array of watchers');
    expect(() => createListStore({ watchers: [watcher(vi.fn(), selectAsks, schedule)] })).toThrow(
      'Unknown concurrency "newest"',
    );
    createListStore({ watchers: [watcher(vi.fn(), () => true)], onError });
    expect(onError.mock.calls[0][0].message).toContain('must select a stream or an Observable');
  });
});

describe('scheduling', () => {
  it.each([
    ['parallel', ['a', 'b', 'c'], ['a', 'b', 'c']],
    ['latest', ['a', 'b', 'c'], ['c']],
    ['queue', ['a'], ['a', 'b', 'c']],
    ['drop', ['a'], ['a']],
  ])('%s starts %j at once and ends with %j', async (concurrency, atOnce, state) => {
    const { work, runs, started } = manualWorker();
    const store = createListStore({ watchers: [watcher(work, selectAsks, { concurrency })] });
    ask(store, 'a', 'b', 'c');
    expect(started()).toEqual(atOnce);
    for (const run of runs) {
      expect(run.context.signal.aborted).toBe(!state.includes(run.query));
      run.resolve();
      await settle();
    }
    expect(store.getState()).toEqual(state);
  });

  it('debounce starts only the last of a burst', () => {
    vi.useFakeTimers();
    const { work, started } = manualWorker();
    const store = createListStore({ watchers: [watcher(work, selectAsks, { debounce: 100 })] });
    for (const query of ['a', 'b']) {
      ask(store, query);
      vi.advanceTimersByTime(99);
    }
    expect(started()).toEqual([]);
    vi.advanceTimersByTime(1);
    expect(started()).toEqual(['b']);
  });

  it('schedules apart for each store that shares a watcher', () => {
    const { work, started } = manualWorker();
    const watchers = [watcher(work, selectAsks, { concurrency: 'drop' })];
    ask(createListStore({ watchers }), 'a');
    ask(createListStore({ watchers }), 'b');
    expect(started()).toEqual(['a', 'b']);
  });
});

describe('RxJS', () => {
  it('runs the worker for what real operators let through', () => {
    vi.useFakeTimers();
    const select = (actions) =>
      from(actions).pipe(
        filter((action) => action instanceof Ask),
        map((action) => action.query.trim()),
        debounceTime(100),
        distinctUntilChanged(),
      );
    const store = createListStore({
      watchers: [watcher(({ put }, query) => put(new Append(query)), select)],
    });
    for (const burst of [['c', 'ca', 'cat'], ['cat '], ['dog']]) {
      ask(store, ...burst);
      vi.advanceTimersByTime(100);
    }
    expect(store.getState()).toEqual(['cat', 'dog']);
  });

  it('reports the error of an operator, and keeps watching', () => {
    const onError = vi.fn();
    const select = (actions) => from(selectAsks(actions)).pipe(map(({ query }) => query.trim()));
    const store = createListStore({
      watchers: [watcher(({ put }, query) => put(new Append(query)), select)],
      onError,
    });
    ask(store, 'a', null, 'b');
    expect(onError).toHaveBeenCalledExactlyOnceWith(expect.any(TypeError), undefined);
    expect(store.getState()).toEqual(['a', 'b']);
  });
});

import { DataStore, defineAction } from 'dataflow-kit';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openFlow, openImmutableStore, record } from '../../../support/recording.js';

class Store extends DataStore {
  results = [];
  page = { query: '', count: 0 };
}

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function setUp(execute, options, recorderOptions) {
  const recorder = record(recorderOptions);
  const flow = openFlow(new Store());
  const Work = defineAction('Work', execute, options);
  Work.prototype.onException = () => {};
  const found = () => recorder.insights().map(({ kind, entryIds }) => [kind, entryIds]);
  return { recorder, found, run: (...args) => flow.run(new Work(...args)) };
}

test('a slow run is flagged while it still runs', async () => {
  const { recorder, run } = setUp(() => sleep(60_000));
  run();
  await vi.advanceTimersByTimeAsync(5000);
  expect(recorder.history.status.insights).toEqual([]);
  await vi.advanceTimersByTimeAsync(2);
  expect(recorder.history.status.insights).toMatchObject([{ kind: 'slow', entryIds: [1] }]);
});

test.each([
  ['asynchronous', () => sleep(1), 5],
  ['synchronous', () => {}, 20],
])(
  'rapid fire of an %s type starts at its threshold, and merges',
  async (_, execute, threshold) => {
    const { found, run } = setUp(execute);
    for (let count = 1; count < threshold; count++) run();
    await vi.advanceTimersByTimeAsync(900);
    expect(found()).toEqual([]);
    run();
    expect(found()).toEqual([
      ['rapid-fire', Array.from({ length: threshold }, (__, index) => index + 1)],
    ]);
    run();
    expect(found()).toHaveLength(1);
  },
);

test('debounced and spread-out runs are not rapid fire', async () => {
  const debounced = setUp(() => sleep(1), { debounce: 10 });
  const spread = setUp(() => sleep(1));
  for (let count = 0; count < 12; count++) {
    for (let burst = 0; burst < 9; burst++) debounced.run();
    spread.run();
    await vi.advanceTimersByTimeAsync(260);
  }
  expect(spread.found()).toEqual([]);
});

test('three failures in a row are flagged, and a success starts the count again', () => {
  const { recorder, found, run } = setUp((_, fails) => {
    if (fails) throw new Error('no');
  });
  [true, true, false, true, true].forEach((fails) => run(fails));
  expect(found()).toEqual([]);
  run(true);
  expect(found()).toEqual([['repeated-failure', [4, 5, 6]]]);
  recorder.execute({ kind: 'dismiss-insight', id: recorder.history.status.insights[0].id });
  run(true);
  expect(found()).toEqual([]);
});

test('thresholds can be changed, and insights switched off', () => {
  const { recorder, found, run } = setUp(() => {}, {}, { insights: { rapidFireSync: 2 } });
  [run(), run()].forEach(({ status }) => expect(status).toBe('success'));
  expect(found()).toHaveLength(1);
  recorder.configure({ insights: false });
  run();
  expect(found()).toEqual([]);
});

test('a write after cancel is flagged, and still applies', async () => {
  const { recorder, found, run } = setUp(async (action) => {
    await sleep(10);
    action.store.page.query = 'late';
  });
  const action = run();
  action.cancel();
  await vi.advanceTimersByTimeAsync(10);
  expect([action.store.page.query, found()]).toEqual(['late', [['write-after-cancel', [1]]]]);
  expect(recorder.history.stepsOf(1)).toHaveLength(1);
});

test.each([
  ['a stale list', true, (store, query) => (store.results = [{ query }])],
  ['a stale nested field', true, (store, query) => (store.page.query = query)],
  ['a list refilled in place', true, (store, query) => store.results.splice(0, Infinity, query)],
  ['a counter', false, (store) => store.page.count++],
  ['a push', false, (store, query) => store.results.push(query)],
  ['an append by copy', false, (store, query) => (store.results = [...store.results, query])],
  ['appended text', false, (store, query) => (store.page.query += query)],
  ['equal values', false, (store) => (store.results = [{ same: new Date(1) }])],
  ['different fields', false, (store, query) => (store.page[query] = 1)],
])('%s written by an older run after a newer: race is %s', async (_, isRace, write) => {
  const { found, run } = setUp(async (action, query, delay) => {
    await sleep(delay);
    write(action.store, query);
  });
  run('old', 20);
  run('new', 10);
  await vi.advanceTimersByTimeAsync(20);
  expect(found()).toEqual(isRace ? [['race', [1, 2]]] : []);
  run('first', 10);
  run('second', 20);
  await vi.advanceTimersByTimeAsync(20);
  expect(found()).toEqual(isRace ? [['race', [1, 2]]] : []);
});

test.each([
  ['a stale field', true, (page, query) => (page.query = query)],
  ['a counter', false, (page) => page.count++],
  ['appended text', false, (page, query) => (page.query += query)],
])('%s in an object that both runs hold across an await: race is %s', async (_, isRace, write) => {
  const { found, run } = setUp(async (action, query, delay) => {
    const { page } = action.store;
    await sleep(delay);
    write(page, query);
  });
  run('old', 20);
  run('new', 10);
  await vi.advanceTimersByTimeAsync(20);
  expect(found()).toEqual(isRace ? [['race', [1, 2]]] : []);
});

test.each([
  ['a stale list', true, (state, query) => ({ ...state, results: [{ id: query }] })],
  ['stale text', true, (state, query) => ({ ...state, query })],
  ['a counter', false, (state) => ({ ...state, count: state.count + 1 })],
  [
    'an append',
    false,
    (state, query) => ({ ...state, results: [...state.results, { id: query }] }),
  ],
  ['equal values', false, (state) => ({ ...state, results: [{ id: 1 }] })],
])('in an immutable store, %s: race is %s', (_, isRace, reduce) => {
  const recorder = record();
  const store = openImmutableStore(recorder, { results: [], query: '', count: 0 });
  const [endOlder, endNewer] = [store.start('search'), store.start('search')];
  endNewer(reduce(store.getState(), 'new'));
  endOlder(reduce(store.getState(), 'old'));
  expect(recorder.insights().map(({ kind }) => kind)).toEqual(isRace ? ['race'] : []);
});

test("the user's thresholds win over the app's, until the user gives them up", () => {
  const recorder = record({ insights: { slowMs: 100 } });
  const choose = (thresholds) => recorder.execute({ kind: 'set-thresholds', thresholds });
  choose({ slowMs: 1, rapidFire: 2 });
  recorder.configure({ insights: { slowMs: 200, repeatedFailure: 9 } });
  expect(recorder.history.status.thresholds).toMatchObject({
    slowMs: 1,
    rapidFire: 2,
    repeatedFailure: 9,
  });
  choose({});
  expect(recorder.history.status.thresholds).toMatchObject({
    slowMs: 200,
    rapidFire: 5,
    repeatedFailure: 9,
  });
});

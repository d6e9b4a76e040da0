import { recordingOfNewStore } from '../../../support/page-api.js';
import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query';
import { expect, test } from 'vitest';

const load = createAsyncThunk('log/load', (work, api) => work(api), {
  condition: (work) => work !== undefined,
});

const log = createSlice({
  name: 'log',
  initialState: [],
  reducers: { noted: (state, { payload }) => void state.push(payload) },
  extraReducers: (builder) =>
    builder.addMatcher(
      (action) => action.type.startsWith('log/load/'),
      (state, { meta }) => void state.push(meta.requestStatus),
    ),
});

function setUp(options) {
  const recording = recordingOfNewStore();
  const api = createApi({
    baseQuery: async (id) => (id > 0 ? { data: { id } } : { error: { status: 404 } }),
    endpoints: (build) => ({
      post: build.query({ query: (id) => id }),
      like: build.mutation({ query: (id) => id }),
    }),
  });
  const store = configureStore({
    reducer: { log: log.reducer, api: api.reducer },
    middleware: (defaults) =>
      defaults({ serializableCheck: false, immutableCheck: false }).concat(api.middleware),
    devTools: { name: recording.name, actionsDenylist: 'config|ubscriptions', ...options },
  });
  return { ...recording, store, api };
}

function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}

test('a thunk is one run, from pending to fulfilled', async () => {
  const { store, entries, recorder, id } = setUp();
  const { open, opened } = gate();
  const request = store.dispatch(load(() => opened));
  store.dispatch(log.actions.noted('between'));
  expect(entries()[0]).toMatchObject({ type: 'log/load', status: 'loading', duration: undefined });
  open('done');
  await request;
  expect(entries()).toMatchObject([{ status: 'success' }, { type: 'log/noted' }]);
  expect(entries()[0].duration).toBeGreaterThanOrEqual(0);
  expect(recorder.history.entry(id(0)).result).toBe('done');
  expect(recorder.stateAt(id(0)).log).toEqual(['pending', 'between', 'fulfilled']);
});

test('a thunk fails with its error or its rejected value, and is cancelled by abort', async () => {
  const { store, entries } = setUp();
  await store.dispatch(load(() => Promise.reject(new Error('Offline'))));
  await store.dispatch(load((api) => api.rejectWithValue({ code: 7 })));
  const aborted = store.dispatch(load(() => gate().opened));
  aborted.abort();
  await aborted;
  expect(entries()).toMatchObject([
    { status: 'error', error: { message: 'Offline' } },
    { status: 'error', error: { code: 7 } },
    { status: 'cancelled' },
  ]);
});

test('a thunk in flight reads and writes the live state while the past is shown', async () => {
  const { store, recorder, id } = setUp();
  const { open, opened } = gate();
  store.dispatch(log.actions.noted('first'));
  const request = store.dispatch(load((api) => opened.then(() => api.getState().log)));
  recorder.travelTo(id(0));
  open();
  expect(await request.unwrap()).toEqual(['first', 'pending']);
  expect(store.getState().log).toEqual(['first']);
  recorder.backToLive();
  expect(store.getState().log).toEqual(['first', 'pending', 'fulfilled']);
});

test('retrying a thunk runs it again, but never the thunk around it', async () => {
  const { store, recorder, id, entries } = setUp();
  let calls = 0;
  await store.dispatch(load(() => (++calls === 1 ? Promise.reject(new Error('Once')) : 'fine')));
  recorder.retry(id(0));
  await expect.poll(() => entries().map((entry) => entry.status)).toEqual(['error', 'success']);
  await store.dispatch(async (dispatch) => (await dispatch(load(() => ++calls))).payload);
  expect(() => recorder.retry(id(2))).toThrow('Another thunk started this one');
  expect(calls).toBe(3);
});

test('skipping a thunk leaves out all of its actions', async () => {
  const { store, recorder, id } = setUp();
  const request = store.dispatch(load(() => 1));
  store.dispatch(log.actions.noted('between'));
  await request;
  recorder.execute({ kind: 'leave-out', entryId: id(0), leftOut: true });
  expect(store.getState().log).toEqual(['between']);
});

test('a thunk ends even if its last action is filtered out', async () => {
  const { store, entries } = setUp({ actionsDenylist: 'config|fulfilled' });
  await store.dispatch(load(() => 1));
  expect(entries()).toMatchObject([{ type: 'log/load', status: 'success' }]);
});

test('RTK Query requests are named by endpoint, and cache hits raise no insight', async () => {
  const { store, api, entries, recorder } = setUp();
  await store.dispatch(api.endpoints.post.initiate(1));
  await store.dispatch(api.endpoints.like.initiate(0));
  const cached = api.endpoints.post.initiate(1, { subscribe: false });
  for (let hit = 0; hit < 30; hit++) await store.dispatch(cached);
  expect(entries().slice(0, 3)).toMatchObject([
    { type: 'api/executeQuery (post)', status: 'success', payload: { originalArgs: 1 } },
    { type: 'api/executeMutation (like)', status: 'error', error: { status: 404 } },
    { type: 'api/executeQuery (post)', status: 'cancelled' },
  ]);
  expect(recorder.insights()).toEqual([]);
  store.dispatch(api.util.resetApiState());
});

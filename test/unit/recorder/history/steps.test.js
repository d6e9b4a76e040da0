import { recordingOfNewStore } from '../../../support/page-api.js';
import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
import { DataStore } from 'dataflow-kit';
import { expect, test } from 'vitest';
import { actionAt } from '../../../../recorder/history/moments.js';
import { follow, openFlow, openImmutableStore, record } from '../../../support/recording.js';
import { act, recordReport, schemaErrors } from '../../../support/reports.js';

const blameOf = (history, store, path) =>
  [...history.blame(store, path, history.now)]
    .map(({ entry, moment, after }) => [actionAt(entry, moment) ?? entry.type, after.value])
    .reverse();

async function load(store) {
  store.busy = true;
  store.page.tries++;
  await Promise.resolve();
  store.busy = false;
}

const createState = () => ({ busy: false, page: { tries: 0 } });
const openApp = () => openFlow(Object.assign(new DataStore(), createState()), { name: 'app' });

test('what an action writes before and after an await are two steps, also in a mirror', async () => {
  const recorder = record();
  await act(openApp(), 'Load', load).future;
  for (const history of [recorder.history, follow(recorder).sync()]) {
    expect(history.stepsOf(1).map(({ after }) => history.stateAt('app', after))).toMatchObject([
      { busy: true, page: { tries: 1 } },
      { busy: false },
    ]);
    expect(blameOf(history, 'app', ['busy'])).toEqual([
      ['Load', true],
      ['Load', false],
    ]);
  }
  expect(recorder.stateAt(1).busy).toBe(false);
  expect(recorder.blame(['busy']).map(({ type }) => type)).toEqual(['Load']);
});

test('a report keeps the steps', async () => {
  const { opened, report } = await recordReport(
    createState(),
    (flow) => act(flow, 'Load', load).future,
  );
  expect(opened.blame(['busy']).map(({ type }) => type)).toEqual(['Load']);
  expect(schemaErrors(report)).toEqual([]);
});

function thunkStore(name, type) {
  const thunk = createAsyncThunk(type, async () => 'done');
  const store = configureStore({
    reducer: (state = { busy: false }, action) =>
      action.type.startsWith(type) ? { busy: thunk.pending.match(action) } : state,
    devTools: { name },
  });
  return () => store.dispatch(thunk());
}

test('each action of a thunk is a step with its name, also in a mirror', async () => {
  const recorder = record();
  const { name } = recordingOfNewStore();
  await thunkStore(name, 'users/load')();
  for (const history of [recorder.history, follow(recorder).sync()]) {
    expect(blameOf(history, name, ['busy'])).toEqual([
      ['users/load/pending', true],
      ['users/load/fulfilled', false],
    ]);
  }
});

test("a report hides a secret in the names of a thunk's actions", async () => {
  const password = 'correct-horse-battery';
  const { text, report } = await recordReport(
    { password },
    thunkStore('login', `login/${password}`),
  );
  expect(text).toContain('/fulfilled');
  expect(text).not.toContain(password);
  expect(schemaErrors(report)).toEqual([]);
});

test('travel shows the beginning and the end of a step, and no moment within one', async () => {
  const recorder = record();
  const other = openImmutableStore(recorder, 0);
  await act(openApp(), 'Load', load).future;
  other.commit('Count', 1);
  const { history } = recorder;
  const travel = (moment) => recorder.execute({ kind: 'travel-to-moment', moment });
  const [first] = history.stepsOf(1);

  travel(0);
  expect(history.status.travel).toEqual({ to: 'moment', moment: history.beginning });
  expect(other.shown.state).toBe(0);
  expect(() => travel(first.after - 1)).toThrow('Choose the end of a step');
  expect(() => travel(history.now + 1)).toThrow('had no state at moment');
  travel(first.after);
  recorder.execute({ kind: 'restore-shown' });
  expect(history.stateAt('app', history.now).busy).toBe(true);
  expect(other.getState()).toBe(0);
});

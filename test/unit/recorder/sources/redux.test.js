import { recordingOfNewStore } from '../../../support/page-api.js';
import { runInNewContext } from 'node:vm';
import { applyMiddleware, compose, legacy_createStore as createStore } from 'redux';
import { persistReducer, persistStore } from 'redux-persist';
import { from } from 'rxjs';
import { describe, expect, test, vi } from 'vitest';
import { ensureRecorder } from '../../../../recorder/recording/page-slot.js';

function counter(state = { count: 0 }, action) {
  if (action.type === 'add') return { ...state, count: state.count + action.by };
  if (action.type === 'double') return { ...state, count: state.count * 2 };
  if (action.type === 'break') throw new Error('The reducer broke.');
  return state;
}

const add = (by) => ({ type: 'add', by });

const forms = {
  compose: (options, middleware) =>
    window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__(options)(applyMiddleware(middleware)),
  enhancer: (options, middleware) =>
    compose(applyMiddleware(middleware), window.__REDUX_DEVTOOLS_EXTENSION__(options)),
};

function setUp(options = {}, form = forms.compose) {
  const recording = recordingOfNewStore();
  const seen = [];
  const reduced = [];
  const middleware = (api) => (next) => (action) => {
    seen.push([action.type, api.getState().count]);
    return next(action);
  };
  const reducer = (state, action) => (reduced.push(action.type), counter(state, action));
  const store = createStore(reducer, form({ name: recording.name, ...options }, middleware));
  expect(store.getState()).toEqual({ count: 0 });
  return { ...recording, store, seen, reduced };
}

describe.each(Object.entries(forms))('through the %s', (_name, form) => {
  test('each action is an entry with its state and its blame', () => {
    const { store, entries, recorder, id, name } = setUp({}, form);
    expect(store.dispatch(add(2))).toEqual(add(2));
    store.dispatch({ type: 'ignored' });
    expect(entries()).toMatchObject([
      { type: 'add', payload: add(2), status: 'success' },
      { type: 'ignored', status: 'success' },
    ]);
    expect(recorder.stateAt(id(0))).toEqual({ count: 2 });
    expect(recorder.blame(['count'], name).map((entry) => entry.id)).toEqual([id(0)]);
  });

  test('the app sees the past, middleware sees the live state, and no reducer runs again', () => {
    const { store, recorder, id, seen, reduced } = setUp({}, form);
    const rendered = [];
    store.dispatch(add(1));
    store.dispatch(add(10));
    store.subscribe(() => rendered.push(store.getState().count));
    reduced.length = 0;
    recorder.travelTo(id(0));
    store.dispatch(add(100));
    recorder.backToLive();
    expect(rendered).toEqual([1, 1, 111]);
    expect(seen.at(-1)).toEqual(['add', 11]);
    expect(reduced).toEqual(['add']);
  });

  test('dispatch and replay go through the middleware', () => {
    const { store, recorder, id, seen, name } = setUp({}, form);
    recorder.execute({ kind: 'dispatch', store: name, action: add(1) });
    recorder.retry(id(0));
    recorder.execute({ kind: 'retry', entryId: id(0), args: [add(5)] });
    expect(seen.map(([, count]) => count)).toEqual([0, 1, 2]);
    expect(store.getState()).toEqual({ count: 7 });
  });
});

test('the compose global also takes nothing, or enhancers', () => {
  const { recorder } = recordingOfNewStore();
  const composeGlobal = window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__;
  for (const enhancer of [composeGlobal(), composeGlobal(applyMiddleware())]) {
    createStore(counter, { count: 5 }, enhancer).dispatch(add(1));
  }
  expect(recorder.entries().map(({ id }) => recorder.stateAt(id).count)).toEqual([6, 6]);
});

test('restore and edit change the live state, once each and without the middleware', () => {
  const { store, recorder, id, seen, name, entries, state } = setUp();
  store.dispatch(add(1));
  store.dispatch(add(10));
  recorder.restore(id(0));
  expect(store.getState()).toEqual({ count: 1 });
  recorder.execute({ kind: 'edit', store: name, path: ['count'], value: 40 });
  store.dispatch(add(2));
  expect([store.getState(), state()]).toEqual([{ count: 42 }, { count: 42 }]);
  expect(seen).toHaveLength(3);
  expect(recorder.entries().length).toBe(5);
  expect(entries().at(-1).type).toBe('add');
});

test('a reducer that throws fails its entry and still throws to the app', () => {
  const { store, entries } = setUp();
  expect(() => store.dispatch({ type: 'break' })).toThrow('The reducer broke.');
  expect(() => store.dispatch({})).toThrow(/type/);
  store.dispatch(add(1));
  expect(entries().map((entry) => entry.status)).toEqual(['error', 'error', 'success']);
  expect(entries()[0].error.message).toBe('The reducer broke.');
});

test('an action that a subscriber dispatches is a child, with a state of its own', () => {
  const { store, entries, recorder, id } = setUp();
  store.subscribe(() => store.getState().count === 3 && store.dispatch({ type: 'double' }));
  store.dispatch(add(3));
  expect(entries()[1].parentId).toBe(id(0));
  expect([0, 1].map((index) => recorder.stateAt(id(index)).count)).toEqual([3, 6]);
});

test('a replaced reducer is recorded, and can still be restored', () => {
  const { store, recorder, id, state } = setUp();
  store.dispatch(add(1));
  store.replaceReducer((current, action) => ({ ...counter(current, action), extra: true }));
  expect(state()).toEqual({ count: 1, extra: true });
  recorder.restore(id(0));
  expect(store.getState()).toEqual({ count: 1 });
});

test('a dispatch that is no action is refused with an example', () => {
  const { recorder, name } = setUp();
  const command = { kind: 'dispatch', store: name, action: 'add' };
  expect(() => recorder.execute(command)).toThrow('an object with a type');
});

test('a store is listed again when recording starts again', () => {
  const { store, recorder, name, id } = setUp();
  store.dispatch(add(1));
  store.dispatch(add(1));
  recorder.travelTo(id(0));
  recorder.stop();
  store.dispatch(add(1));
  expect(store.getState()).toEqual({ count: 3 });
  const next = ensureRecorder();
  store.dispatch(add(1));
  expect(next.entries()).toMatchObject([{ store: name }]);
  expect(next.stateAt(next.entries()[0].id)).toEqual({ count: 4 });
  next.stop();
});

describe('skipping an action', () => {
  const skip = (recorder, entryId, leftOut = true) =>
    recorder.execute({ kind: 'leave-out', entryId, leftOut });

  test('shows the state without it, until it is taken back', () => {
    const { store, recorder, id, state } = setUp();
    for (const action of [add(1), add(10), { type: 'double' }]) store.dispatch(action);
    skip(recorder, id(1));
    expect([store.getState().count, state().count]).toEqual([2, 22]);
    skip(recorder, id(2));
    expect(store.getState().count).toBe(1);
    expect(recorder.history.status.leftOut).toEqual([id(1), id(2)]);
    skip(recorder, id(1), false);
    skip(recorder, id(2), false);
    expect(store.getState().count).toBe(22);
    expect(recorder.history.status).toMatchObject({ leftOut: [], travel: undefined });
  });

  test('counts filtered actions, and can be made the live state', () => {
    const { store, recorder, id } = setUp({ actionsDenylist: 'double' });
    for (const action of [add(1), add(10), { type: 'double' }]) store.dispatch(action);
    skip(recorder, id(0));
    recorder.execute({ kind: 'restore-shown' });
    store.dispatch(add(1));
    expect(store.getState().count).toBe(21);
    expect(recorder.history.status.leftOut).toEqual([]);
  });

  test('is refused for an action that never reached the reducer', () => {
    const { store, recorder, id } = setUp();
    expect(() => store.dispatch({ type: 'break' })).toThrow();
    expect(() => skip(recorder, id(0))).toThrow('reached a Redux reducer');
  });
});

describe('options', () => {
  test.each([
    [{ actionsDenylist: ['^doub'] }, ['add', 'add']],
    [{ actionsAllowlist: 'double|other' }, ['double']],
    [{ actionsBlacklist: ['add', '('] }, ['double']],
    [{ actionsAllowlist: [] }, ['add', 'double', 'add']],
    [{ predicate: (state) => state.count > 1 }, ['double', 'add']],
  ])('%o filters entries and keeps the states right', (options, expected) => {
    const { store, types, state } = setUp(options);
    for (const action of [add(1), { type: 'double' }, add(3)]) store.dispatch(action);
    expect(types()).toEqual(expected);
    expect(state()).toEqual({ count: 5 });
  });

  test('features turns off what it does not name', () => {
    const { store, abilities, recorder, id, notes } = setUp({ features: { dispatch: true } });
    store.dispatch(add(1));
    store.dispatch(add(1));
    recorder.travelTo(id(0));
    expect(abilities()).toEqual(['dispatch']);
    expect(store.getState().count).toBe(2);
    expect(notes()).toEqual([expect.stringContaining('`jump` off')]);
  });
});

test('a subscriber that throws on the past keeps no other from seeing it', () => {
  const { store, recorder, id } = setUp();
  store.dispatch(add(1));
  store.dispatch(add(1));
  const logged = vi.spyOn(console, 'error').mockImplementationOnce(() => {});
  const seen = [];
  store.subscribe(() => store.getState().count === 1 && JSON.parse(''));
  store.subscribe(() => seen.push(store.getState().count));
  recorder.travelTo(id(0));
  recorder.backToLive();
  expect(seen).toEqual([1, 2]);
  expect(logged).toHaveBeenCalledOnce();
});

test('an action that was made in another frame has an entry, as Redux takes it', () => {
  const { store, entries } = setUp();
  store.dispatch(runInNewContext('({ type: "add", by: 2 })'));
  expect(entries()).toMatchObject([{ type: 'add', status: 'success' }]);
});

describe('with an enhancer around the recording', () => {
  function travelBack(enhancer) {
    const recording = recordingOfNewStore();
    const composeHere = window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__({ name: recording.name });
    const store = createStore(counter, composeHere(enhancer));
    const seen = [];
    for (const by of [1, 10]) store.dispatch(add(by));
    from(store).subscribe((state) => seen.push(state.count));
    recording.recorder.travelTo(recording.id(0));
    return { ...recording, seen };
  }

  test('one that keeps the state in a form of its own unwraps the past too', () => {
    const { seen, notes } = travelBack((next) => (reducer) => {
      const store = next((boxed, action) => ({ box: reducer(boxed?.box, action) }));
      return { ...store, getState: () => store.getState().box };
    });
    expect([seen, notes()]).toEqual([[11, 1], []]);
  });

  test('one that keeps its own subscribers has them told', () => {
    const { seen } = travelBack((next) => (reducer) => ({
      ...next(reducer),
      subscribe: () => () => {},
    }));
    expect(seen).toEqual([11, 1]);
  });

  test('one that answers from a copy is named as staying live', () => {
    const { seen, notes } = travelBack((next) => (reducer) => {
      const store = next(reducer);
      let copy = store.getState();
      store.subscribe(() => (copy = store.getState()));
      return { ...store, getState: () => copy };
    });
    expect([seen, notes()]).toEqual([[11, 11], [expect.stringContaining('It stays live')]]);
  });
});

test('leaving an action out does not make redux-persist save that state', async () => {
  const { name, recorder, entries } = recordingOfNewStore();
  const saved = [];
  const storage = { getItem: async () => null, setItem: async (_key, text) => saved.push(text) };
  const reducer = persistReducer({ key: name, storage, timeout: 0 }, counter);
  const store = createStore(reducer, window.__REDUX_DEVTOOLS_EXTENSION__({ name }));
  const persistor = await new Promise((done) => {
    const made = persistStore(store, null, () => done(made));
  });
  for (const by of [1, 10]) store.dispatch(add(by));
  await persistor.flush();
  const first = entries().find(({ type }) => type === 'add').id;
  recorder.execute({ kind: 'leave-out', entryId: first, leftOut: true });
  await persistor.flush();
  expect([store.getState().count, JSON.parse(saved.at(-1)).count]).toEqual([10, '11']);
});

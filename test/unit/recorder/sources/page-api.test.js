import { legacy_createStore as createStore } from 'redux';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const SOURCES = '../../../../recorder/sources/install-page-api.js';
const SLOT = '../../../../recorder/recording/page-slot.js';

const counter = (count = 0, { type }) => (type === 'up' ? count + 1 : count);

/** A separate copy of the modules, as the extension and the package each have. */
async function loadCopy() {
  vi.resetModules();
  return { ...(await import(SOURCES)), ...(await import(SLOT)) };
}

function dispatchUp(times, options) {
  const store = createStore(counter, window.__REDUX_DEVTOOLS_EXTENSION__(options));
  for (let count = 0; count < times; count++) store.dispatch({ type: 'up' });
  return store;
}

let copy;

beforeEach(async () => {
  globalThis.window = {};
  copy = await loadCopy();
});

afterEach(() => {
  copy.currentRecorder()?.stop();
  delete globalThis[Symbol.for('dataflow-kit.recorder')];
  delete globalThis.window;
});

test('the entry point imports where there is no window', async () => {
  delete globalThis.window;
  await import('dataflow-kit/redux-devtools');
  expect(globalThis.__REDUX_DEVTOOLS_EXTENSION__).toBeUndefined();
});

test('nothing is recorded until a store appears', () => {
  copy.installPageApi();
  const { connect, open, notifyErrors, listen, disconnect } = window.__REDUX_DEVTOOLS_EXTENSION__;
  for (const member of [connect, open, notifyErrors, listen, disconnect]) member();
  window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__({});
  expect(copy.currentRecorder()).toBeUndefined();
  dispatchUp(1);
  expect(copy.currentRecorder().entries()).toMatchObject([{ store: 'Redux', type: 'up' }]);
});

test('two copies list a store once', async () => {
  copy.installPageApi();
  (await loadCopy()).installPageApi();
  dispatchUp(1);
  expect(copy.currentRecorder().entries()).toHaveLength(1);
});

test('an app may wrap the global, or turn it off', () => {
  copy.installPageApi();
  const original = window.__REDUX_DEVTOOLS_EXTENSION__;
  window.__REDUX_DEVTOOLS_EXTENSION__ = (options) => original(options);
  expect(dispatchUp(1).getState()).toBe(1);
  expect(copy.currentRecorder().entries()).toHaveLength(1);
  window.__REDUX_DEVTOOLS_EXTENSION__ = undefined;
  expect(window.__REDUX_DEVTOOLS_EXTENSION__).toBeUndefined();
});

test('maxAge limits the history while every store gives one', () => {
  copy.installPageApi();
  dispatchUp(20, { maxAge: 5 });
  const recorder = copy.currentRecorder();
  expect(recorder.entries().map(({ id }) => recorder.stateAt(id))).toEqual([16, 17, 18, 19, 20]);
  dispatchUp(20);
  expect(recorder.entries()).toHaveLength(25);
});

test("the app's own maxActions wins over maxAge", () => {
  copy.installPageApi();
  const recorder = copy.ensureRecorder({ maxActions: 10 });
  dispatchUp(20, { maxAge: 5 });
  expect(recorder.entries()).toHaveLength(10);
});

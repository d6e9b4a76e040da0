import { combinedReducer, typedReducer } from 'dataflow-kit/channel';
import { expect, it } from 'vitest';
import {
  Append,
  appendReducer,
  Ask,
  createListStore,
  settle,
} from '../../../support/reducer-store.js';

const slowReducer = combinedReducer([
  async (action, items) => appendReducer(action, items),
  typedReducer(Ask, () => Promise.reject(new Error('refused'))),
]);

it('runs the first middleware outermost, with the state before and after next', () => {
  const log = [];
  const tracing = (name) => (_dispatch, getState, next) => (action) => {
    log.push(`${name} in ${getState().length}`);
    next(action);
    log.push(`${name} out ${getState().length}`);
  };
  const store = createListStore({ middleware: [tracing('a'), tracing('b')] });
  log.length = 0;
  store.dispatch(new Append('x'));
  expect(log).toEqual(['a in 0', 'b in 0', 'b out 1', 'a out 1']);
});

it('does not deadlock when a middleware awaits dispatch, before next or after', async () => {
  const surround = (dispatch, _getState, next) => async (action) => {
    if (action.item !== 'x') return next(action);
    await dispatch(new Append('before'));
    await next(action);
    await dispatch(new Append('after'));
  };
  const store = createListStore({ reducer: slowReducer, middleware: [surround] });
  await store.dispatch(new Append('x'));
  expect(store.getState()).toEqual(['before', 'x', 'after']);
});

it.each([
  ['returns nothing', (next) => (action) => void next(action)],
  ['is async and does not await', (next) => async (action) => void next(action)],
])('still waits for the reducer and its error when a middleware %s', async (_, create) => {
  const middleware = [(_dispatch, _getState, next) => create(next)];
  const store = createListStore({ reducer: slowReducer, middleware });
  await store.dispatch(new Append('a'));
  expect(store.getState()).toEqual(['a']);
  await expect(store.dispatch(new Ask())).rejects.toThrow('refused');
});

it("lets a middleware handle the reducer's error", async () => {
  const recover = (dispatch, _getState, next) => (action) =>
    next(action).catch((error) => dispatch(new Append(error.message)));
  const store = createListStore({ reducer: slowReducer, middleware: [recover] });
  await store.dispatch(new Ask());
  expect(store.getState()).toEqual(['refused']);
});

it('lets a middleware drop, replace and delay actions', async () => {
  const rewrite = (_dispatch, _getState, next) => (action) => {
    if (action.item === 'late') setTimeout(() => next(action));
    else if (action instanceof Ask) next(new Append(action.query));
    else if (action.item !== 'dropped') next(action);
  };
  const store = createListStore({ middleware: [rewrite] });
  for (const action of [new Append('late'), new Append('dropped'), new Ask('replaced')]) {
    await store.dispatch(action);
  }
  await settle();
  expect(store.getState()).toEqual(['replaced', 'late']);
});

it('rejects the dispatch, and no other, when a middleware throws', async () => {
  const guard = (_dispatch, _getState, next) => (action) => {
    if (action instanceof Ask) throw new Error('not allowed');
    return next(action);
  };
  const store = createListStore({ middleware: [guard] });
  await expect(store.dispatch(new Ask())).rejects.toThrow('not allowed');
  await store.dispatch(new Append('a'));
  expect(store.getState()).toEqual(['a']);
});

it('says so when a middleware dispatches before the store is ready', async () => {
  let early;
  createListStore({ middleware: [(dispatch, _, next) => ((early = dispatch(new Ask())), next)] });
  await expect(early).rejects.toThrow('Dispatch when MeowChannelInit arrives');
});

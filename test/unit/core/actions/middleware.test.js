import { DataFlow } from 'dataflow-kit';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Do, logEvents, Manual, TestStore } from '../../../support/actions.js';

let calls;
beforeEach(() => void (calls = []));
afterEach(() => void vi.restoreAllMocks());

const use = (...middlewares) => DataFlow.reset(new TestStore(), { middlewares });
const error = new Error('no');
const fail = () => {
  throw error;
};

function middleware(name, pre = () => true, post = () => {}) {
  return {
    name,
    preDataAction(action) {
      calls.push(`${this.name} pre`);
      return pre(action);
    },
    postDataAction(action) {
      calls.push(`${this.name} post ${action.status}`);
      return post(action);
    },
  };
}

test('middleware runs in order, around the action', () => {
  use(middleware('a'), middleware('b'));
  Do.run(() => calls.push('execute'));
  expect(calls).toEqual(['a pre', 'b pre', 'execute', 'a post success', 'b post success']);
});

test.each([
  ['success', (action) => action.resolve()],
  ['error', (action) => action.reject(error)],
  ['cancelled', (action) => (action.cancel(), action.resolve())],
  ['cancelled', () => DataFlow.reset(new TestStore())],
  ['cancelled', () => DataFlow.dispose()],
])('postDataAction runs once, when the action ends with %s (%#)', async (status, end) => {
  use(middleware('a'));
  const action = Manual.run();
  expect(calls).toEqual(['a pre']);
  await end(action);
  expect(calls).toEqual(['a pre', `a post ${status}`]);
});

test('false cancels the action, and only middleware that let it in hears the end', async () => {
  use(
    middleware('a'),
    middleware('b', () => false),
    middleware('c'),
  );
  const log = logEvents(DataFlow.events);
  const action = await Manual.run().future;
  expect([action.status, action.started]).toEqual(['cancelled', false]);
  expect(calls).toEqual(['a pre', 'b pre', 'a post cancelled']);
  expect(log).toEqual(['Manual:loading', 'Manual:cancelled']);
});

test('returning nothing lets the action in', () => {
  use(middleware('a', () => {}));
  expect(Do.run().status).toBe('success');
});

test('either method may be left out', () => {
  use({ preDataAction: () => true }, { postDataAction: () => calls.push('post') });
  expect([Do.run().status, calls]).toEqual(['success', ['post']]);
});

test('preDataAction can read the store of the action', () => {
  use(middleware('a', (action) => action.store.count < 1));
  const increment = () => Do.run(({ store }) => store.count++).status;
  expect([increment(), increment()]).toEqual(['success', 'cancelled']);
});

test('a preDataAction that throws fails the action', () => {
  use(middleware('a'), middleware('b', fail), middleware('c'));
  const action = Manual.run();
  expect([action.status, action.error, action.started]).toEqual(['error', error, false]);
  expect(calls).toEqual(['a pre', 'b pre', 'a post error']);
});

test('a preDataAction that cancels the action stops it', () => {
  use(
    middleware('a'),
    middleware('b', (action) => action.cancel()),
    middleware('c'),
  );
  expect(Manual.run().started).toBe(false);
  expect(calls).toEqual(['a pre', 'b pre', 'a post cancelled', 'b post cancelled']);
});

test('a postDataAction that throws is reported and stops nobody else', () => {
  const log = vi.spyOn(console, 'error').mockImplementation(() => {});
  use(middleware('a', undefined, fail), middleware('b'));
  const events = logEvents(DataFlow.events);
  expect(Do.run().status).toBe('success');
  expect(calls).toContain('b post success');
  expect(events).toEqual(['Do:loading', 'Do:success']);
  expect(log.mock.calls.flat()).toContain(error);
});

test('a change of middleware applies to later runs, not to those in flight', async () => {
  const first = middleware('a');
  use(first);
  const action = Manual.run();
  DataFlow.removeMiddleware(first);
  DataFlow.addMiddleware(middleware('b'));
  await action.resolve();
  Do.run();
  DataFlow.clearMiddlewares();
  Do.run();
  expect(calls).toEqual(['a pre', 'a post success', 'b pre', 'b post success']);
});

test('a middleware that removes itself does not make the next one miss the action', () => {
  const once = middleware('a', () => DataFlow.removeMiddleware(once));
  use(once, middleware('b'));
  Do.run();
  expect(calls).toEqual(['a pre', 'b pre', 'a post success', 'b post success']);
});

test('removing an unknown middleware removes nothing, and the given list is never changed', () => {
  DataFlow.reset(new TestStore(), { middlewares: Object.freeze([middleware('a')]) });
  DataFlow.addMiddleware(middleware('b'));
  DataFlow.removeMiddleware(middleware('c'));
  Manual.run();
  expect(calls).toEqual(['a pre', 'b pre']);
});

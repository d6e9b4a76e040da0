import { DataFlow } from 'dataflow-kit';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Do, logEvents, Manual, settle, TestStore } from '../../../support/actions.js';

beforeEach(() => DataFlow.reset(new TestStore()));
afterEach(() => void vi.restoreAllMocks());

test('cancel ends the action at once and aborts its signal', () => {
  const action = Manual.run();
  const seen = [];
  action.signal.addEventListener('abort', () => seen.push(action.isCancelled));
  expect([action.isCancelled, action.signal.aborted]).toEqual([false, false]);
  action.cancel();
  expect([action.status, action.signal.aborted, seen]).toEqual(['cancelled', true, [true]]);
});

test('a signal that is first read after the cancellation is aborted too', () => {
  const action = Manual.run();
  action.cancel();
  expect(action.signal.reason.name).toBe('AbortError');
  expect(action.signal).toBe(action.signal);
});

test.each(['resolve', 'reject'])('a later %s changes nothing', async (method) => {
  const log = logEvents(DataFlow.events);
  const action = Manual.run();
  action.onException = vi.fn();
  action.cancel();
  action.cancel();
  await action[method]('late');
  expect([action.status, action.result, action.error]).toEqual(['cancelled', undefined, undefined]);
  expect(action.onException).not.toHaveBeenCalled();
  expect(log).toEqual(['Manual:loading', 'Manual:cancelled']);
});

test('later writes still apply', async () => {
  Do.run(async (action) => {
    await Promise.resolve();
    action.store.count = 5;
  }).cancel();
  await settle();
  expect(DataFlow.getStore().count).toBe(5);
});

test('cancelling an action that has ended does nothing', () => {
  const log = logEvents(DataFlow.events);
  const action = Do.run();
  action.cancel();
  expect([action.status, action.isCancelled, action.signal.aborted]).toEqual([
    'success',
    false,
    false,
  ]);
  expect(log).toEqual(['Do:loading', 'Do:success']);
});

test('an action that is cancelled before it starts never runs', async () => {
  const action = new Manual();
  action.cancel();
  expect((await action.run().future).status).toBe('cancelled');
  expect(action.started).toBe(false);
});

test('a sync action can cancel itself', () => {
  const log = logEvents(DataFlow.events);
  const action = Do.run((self) => (self.cancel(), 'ignored'));
  expect(action.result).toBeUndefined();
  expect(log).toEqual(['Do:loading', 'Do:cancelled']);
});

test('an async action that cancels itself and then throws leaves no unhandled rejection', async () => {
  const action = Do.run(async (self) => {
    self.cancel();
    self.signal.throwIfAborted();
  });
  await settle();
  expect(action.status).toBe('cancelled');
});

test('an action that a listener cancels on loading is not executed', () => {
  DataFlow.events.subscribe(({ action }) => action.cancel());
  const log = logEvents(DataFlow.events);
  expect(Manual.run().started).toBe(false);
  expect(log).toEqual(['Manual:loading', 'Manual:cancelled']);
});

test('cancel from onException leaves one final status', () => {
  const log = logEvents(DataFlow.events);
  const action = new Do(() => JSON.parse('{'));
  action.onException = () => action.cancel();
  action.run();
  expect(log).toEqual(['Do:loading', `Do:${action.status}`]);
});

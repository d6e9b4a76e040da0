import { DataFlow } from 'dataflow-kit';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Do, logEvents, Manual, settle, TestStore } from '../../../support/actions.js';

beforeEach(() => DataFlow.reset(new TestStore()));
afterEach(() => void vi.restoreAllMocks());

class First extends Do {}
class Second extends Do {}

describe('next', () => {
  test('starts its actions in order, after the success is announced', () => {
    const log = logEvents(DataFlow.events);
    Do.run((action) => {
      action.next(() => new First());
      action.next(() => new Second());
    });
    expect(log).toEqual([
      'Do:loading',
      'Do:success',
      'First:loading',
      'First:success',
      'Second:loading',
      'Second:success',
    ]);
  });

  test('builds nothing until an async action has succeeded', async () => {
    const build = vi.fn(() => new First());
    const action = Manual.run();
    action.next(build);
    await settle();
    expect(build).not.toHaveBeenCalled();
    await action.resolve();
    expect(build.mock.results.map(({ value }) => value.status)).toEqual(['success']);
  });

  test.each([
    ['a failure', (action) => action.reject(new Error('no'))],
    ['a cancellation', (action) => (action.cancel(), action.resolve())],
  ])('is dropped after %s', async (_, end) => {
    const build = vi.fn(() => new First());
    const action = Manual.run();
    action.next(build);
    await end(action);
    action.next(build);
    expect(build).not.toHaveBeenCalled();
  });

  test('starts at once when the action has already succeeded', () => {
    const follower = new First();
    Do.run().next(() => follower);
    expect(follower.status).toBe('success');
  });

  test('runs an action once even when the builder has started it', () => {
    Do.run((action) => action.next(() => First.run(({ store }) => store.count++)));
    expect(DataFlow.getStore().count).toBe(1);
  });

  test('a builder that throws is reported, and stops neither the parent nor the rest', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const error = new Error('no');
    const follower = new Second();
    const parent = Do.run((action) => {
      action.next(() => {
        throw error;
      });
      action.next(() => follower);
    });
    expect([parent.status, follower.status]).toEqual(['success', 'success']);
    expect(log.mock.calls.flat()).toContain(error);
  });

  test('never reaches the store that replaced the one of its parent', () => {
    DataFlow.streamOf(First).subscribe(({ status }) => {
      if (status === 'success') DataFlow.reset(new TestStore());
    });
    First.run((action) => action.next(() => new Second(({ store }) => (store.count = 1))));
    expect(DataFlow.getStore().count).toBe(0);
  });
});

describe('fork', () => {
  const forking = (action, fork) => Object.assign(action, { fork: vi.fn(fork) }).run();

  test.each([0, '', false, { id: 1 }])('gets the result %j', (result) => {
    const action = forking(new Do(() => result));
    expect(action.fork.mock.calls).toEqual([[result]]);
    expect([action.status, action.result]).toEqual(['success', result]);
  });

  test.each([null, undefined])('is left out for %s', async (result) => {
    const action = await forking(new Do(async () => result)).future;
    expect(action.fork).not.toHaveBeenCalled();
    expect(action.status).toBe('success');
  });

  test('is part of the run: one final status, and next waits for it', async () => {
    const log = logEvents(DataFlow.events);
    let finish;
    const action = forking(
      new Do(async () => 1),
      () => new Promise((resolve) => (finish = resolve)),
    );
    action.next(() => new First());
    await settle();
    expect(log).toEqual(['Do:loading']);
    finish('ignored');
    expect((await action.future).result).toBe(1);
    expect(log).toEqual(['Do:loading', 'Do:success', 'First:loading', 'First:success']);
  });

  test('fails the run when it throws or rejects', async () => {
    const error = new Error('no');
    const log = logEvents(DataFlow.events);
    const sync = forking(new First(() => 1), () => {
      throw error;
    });
    const async = await forking(new Second(() => 1), () => Promise.reject(error)).future;
    expect([sync.error, async.error]).toEqual([error, error]);
    expect(log).toEqual(['First:loading', 'First:error', 'Second:loading', 'Second:error']);
  });

  test('is dropped after a cancellation', async () => {
    const action = forking(new Manual());
    action.cancel();
    await action.resolve(1);
    expect(action.fork).not.toHaveBeenCalled();
  });
});

import { DataFlow, snapshot } from 'dataflow-kit';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Do, Manual, settle, TestStore } from '../../../support/actions.js';

const stops = [];
beforeEach(() => DataFlow.reset(new TestStore()));
afterEach(() => {
  for (const stop of stops.splice(0)) stop();
  vi.restoreAllMocks();
});

function listen(selector, listener) {
  const calls = [];
  stops.push(DataFlow.subscribe(selector, listener ?? ((...args) => calls.push(args))));
  return calls;
}

describe('subscribe', () => {
  test('tells of writes in an action, after an await and outside any action', async () => {
    const calls = listen((store) => store.count);
    Do.run(({ store }) => void ((store.count = 1), (store.count = 2)));
    await Do.run(async ({ store }) => void (await settle(), (store.count = 3))).future;
    DataFlow.getStore().count = 4;
    await settle();
    expect(calls).toEqual([
      [2, 0],
      [3, 2],
      [4, 3],
    ]);
  });

  test('gives snapshots, and is silent while the selection is the same', () => {
    const before = snapshot(DataFlow.getStore()).todos;
    const lists = listen((store) => store.todos);
    const open = listen((store) => ({ ids: store.open.map(({ id }) => id) }));
    Do.run(({ store }) => void (store.count += 1));
    Do.run(({ store }) => void (store.todos[0].title = 'uno'));
    expect(open).toEqual([]);
    expect(lists).toHaveLength(1);
    expect(lists[0][0]).toBe(snapshot(DataFlow.getStore()).todos);
    expect(lists[0][1]).toBe(before);
  });

  test('follows a reset, until it is ended', () => {
    const calls = listen((store) => store.text);
    DataFlow.reset(Object.assign(new TestStore(), { text: 'new' }));
    stops.pop()();
    Do.run(({ store }) => void (store.text = 'unheard'));
    expect(calls).toEqual([['new', '']]);
  });

  test('a listener may write, and one that throws stops no other', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    listen(
      (store) => store.count,
      (count) => {
        DataFlow.getStore().text = `count ${count}`;
        throw new Error('Disk full');
      },
    );
    const calls = listen((store) => store.text);
    expect(Do.run(({ store }) => void (store.count += 1)).status).toBe('success');
    await settle();
    expect(calls).toEqual([['count 1', '']]);
    expect(logged).toHaveBeenCalledOnce();
  });
});

describe('unwrap', () => {
  test('resolves with the result, and is always the same promise', async () => {
    const run = Manual.run();
    const promise = run.unwrap();
    await run.resolve('done');
    expect(run.unwrap()).toBe(promise);
    expect(await promise).toBe('done');
  });

  test('rejects with what was thrown, also when asked after the end', async () => {
    const run = Manual.run();
    await run.reject('Offline');
    await expect(run.unwrap()).rejects.toBe('Offline');
  });

  test('rejects with an AbortError for a cancelled run', async () => {
    const run = Manual.run();
    const promise = run.unwrap();
    run.cancel();
    await expect(promise).rejects.toMatchObject({ name: 'AbortError' });
  });
});

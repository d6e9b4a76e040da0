import { createDataFlow, DataAction, DataFlow, defineAction } from 'dataflow-kit';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { logEvents, settle, statuses, TestStore } from '../../../support/actions.js';

beforeEach(() => DataFlow.reset(new TestStore()));
afterEach(() => vi.useRealTimers());

const byId = (id) => id;
const never = () => new Promise(() => {});

test('a debounce waits for each key by itself', () => {
  vi.useFakeTimers();
  const saved = [];
  const Save = defineAction('Save', (_, id, text) => void saved.push(`${id} ${text}`), {
    key: byId,
    debounce: 100,
  });
  const runs = [Save.run(1, 'a'), Save.run(2, 'b'), Save.run(1, 'c')];
  vi.advanceTimersByTime(100);
  expect(saved).toEqual(['2 b', '1 c']);
  expect(statuses(runs)).toEqual(['cancelled', 'success', 'success']);
});

test.each([
  ['latest', ['cancelled', 'loading', 'loading'], [1, 2, 1]],
  ['drop', ['loading', 'loading', 'cancelled'], [1, 2]],
  ['queue', ['loading', 'loading', 'loading'], [1, 2]],
])('%s applies to each key by itself', (concurrency, expected, expectedStarts) => {
  const starts = [];
  const Load = defineAction('Load', (_, id) => (starts.push(id), never()), {
    key: byId,
    concurrency,
  });
  expect(statuses([Load.run(1), Load.run(2), Load.run(1)])).toEqual(expected);
  expect(starts).toEqual(expectedStarts);
});

test('a queue of one key goes on after it has been empty, and while it ends', async () => {
  const order = [];
  const Send = defineAction(
    'Send',
    async (_, id, step) => {
      order.push(`start ${step}`);
      await Promise.resolve();
      order.push(`end ${step}`);
    },
    { key: byId, concurrency: 'queue' },
  );
  await Send.run('a', 1).future;
  Send.run('a', 2).next(() => new Send('a', 4));
  Send.run('a', 3);
  await settle();
  expect(order).toEqual([1, 2, 3, 4].flatMap((step) => [`start ${step}`, `end ${step}`]));
});

class Rename extends DataAction {
  static key = (todo) => todo.id;
  static concurrency = 'latest';

  constructor(todo, title) {
    super();
    this.todo = todo;
    this.title = title;
  }

  execute() {
    return never();
  }
}

test('a class has the same key whether it is started by run or made with new', () => {
  const [one, two] = DataFlow.getStore().todos;
  class Later extends Rename {}
  const runs = [Rename.run(one, 'a'), new Rename(two, 'b').run(), new Rename(one, 'c').run()];
  expect(statuses(runs)).toEqual(['cancelled', 'loading', 'loading']);
  expect(new Later(one, 'd').run()).toBeInstanceOf(Rename.keyed(1));
  createDataFlow(new TestStore()).run(new Rename(two, 'e'));
  expect(runs[1].status).toBe('loading');
});

test('a keyed type is always the same, and streams the events of its key', () => {
  const Touch = defineAction('Touch', () => {}, { key: byId });
  expect(Touch.keyed(1)).toBe(Touch.keyed(1));
  expect(Touch.keyed(1)).not.toBe(Touch.keyed('1'));
  const log = logEvents(DataFlow.streamOf(Touch.keyed(1)));
  for (const id of [2, 1, '1']) Touch.run(id);
  expect(log).toEqual(['Touch:loading', 'Touch:success']);
});

test('a key that cannot be right is refused', () => {
  const Touch = defineAction('Touch', () => {}, { key: byId });
  expect(() => Touch.run()).toThrow('A key of Touch is undefined');
  expect(() => Touch.run({ id: 1 })).toThrow('A key of Touch is an object');
  expect(() => Touch.run(Number('seven'))).toThrow('A key of Touch is NaN');
  expect(() => Touch.keyed([1])).toThrow('A key of Touch is an object');
  expect(() => defineAction('Plain', () => {}).keyed(1)).toThrow('needs the option key');
  class Counted extends Rename {
    attempts = 0;
  }
  expect(() => new Counted({ id: 1 }, 'a').run()).toThrow('3 fields for 2 parameters');
});

test('a static key that is no function stays the app’s own', () => {
  class Stored extends DataAction {
    static key = 'settings';
    execute() {}
  }
  expect(Stored.run().status).toBe('success');
});

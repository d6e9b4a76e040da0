import { createDataFlow, DataFlow } from 'dataflow-kit';
import { describe, expect, test, vi } from 'vitest';
import { Do, logEvents, Manual, settle, statuses, TestStore } from '../../../support/actions.js';

const increment = () => new Do(({ store }) => ++store.count);

describe('the default flow', () => {
  test('says to call init when it is used before that', async () => {
    vi.resetModules();
    const fresh = await import('dataflow-kit');
    expect(() => fresh.DataFlow.getStore()).toThrow(/DataFlow\.init/);
    expect(() => fresh.defineAction('Early', () => {}).run()).toThrow(/DataFlow\.init/);
    expect(fresh.DataFlow.isDisposed).toBe(false);
  });

  test('getStore gives the live store', () => {
    const store = new TestStore();
    DataFlow.init(store);
    increment().run();
    expect(DataFlow.getStore()).toBe(store);
    expect(store.count).toBe(1);
  });

  test.each([undefined, null, 3, TestStore])('says what a store is when given %s', (store) => {
    DataFlow.init(new TestStore());
    const running = Manual.run();
    expect(() => DataFlow.init(store)).toThrow(/DataStore/);
    expect(running.status).toBe('loading');
  });

  test.each(['reset', 'init'])('%s cancels runs and replaces store and middleware', (method) => {
    const [before, after] = [vi.fn(), vi.fn()];
    DataFlow.init(new TestStore(), { middlewares: [{ preDataAction: before }] });
    const running = Manual.run();
    const store = new TestStore();
    DataFlow[method](store, { middlewares: [{ preDataAction: after }] });
    increment().run();
    expect([running.status, running.signal.aborted, store.count]).toEqual(['cancelled', true, 1]);
    DataFlow[method](new TestStore());
    increment().run();
    expect([before.mock.calls.length, after.mock.calls.length]).toEqual([1, 1]);
  });

  test('an action from before a reset can never write into the new store', async () => {
    const old = new TestStore();
    DataFlow.init(old);
    Do.run(async (action) => {
      await Promise.resolve();
      action.store.count = 1;
      action.store.todos[0].done = true;
    });
    DataFlow.reset(new TestStore());
    await settle();
    expect([DataFlow.getStore().count, DataFlow.getStore().open.length]).toEqual([0, 2]);
    expect([old.count, old.open.length]).toEqual([1, 1]);
  });

  test('an action that a cancellation starts during a reset is cancelled too', () => {
    DataFlow.init(new TestStore());
    const late = new Manual();
    Manual.run().signal.addEventListener('abort', () => late.run());
    DataFlow.reset(new TestStore());
    expect([late.status, late.started]).toEqual(['cancelled', false]);
  });

  test('an action can reset the flow that it runs in', () => {
    DataFlow.init(new TestStore());
    const store = new TestStore();
    expect(Do.run(() => DataFlow.reset(store)).status).toBe('cancelled');
    expect(DataFlow.getStore()).toBe(store);
  });

  test('subscriptions outlive a reset', () => {
    DataFlow.init(new TestStore());
    const log = logEvents(DataFlow.events);
    Manual.run();
    DataFlow.reset(new TestStore());
    Do.run();
    expect(log).toEqual(['Manual:loading', 'Manual:cancelled', 'Do:loading', 'Do:success']);
  });

  test('dispose cancels runs, later use says what to call, and reset revives the flow', () => {
    DataFlow.init(new TestStore());
    const log = logEvents(DataFlow.events);
    Manual.run();
    DataFlow.dispose();
    DataFlow.dispose();
    expect([DataFlow.isDisposed, log]).toEqual([true, ['Manual:loading', 'Manual:cancelled']]);
    const action = increment();
    expect(() => DataFlow.getStore()).toThrow(/reset/);
    expect(() => action.run()).toThrow(/reset/);
    DataFlow.reset(new TestStore());
    expect([DataFlow.isDisposed, action.run().result]).toEqual([false, 1]);
    expect(log).toHaveLength(2);
  });

  test('notify announces the current status of an action', () => {
    DataFlow.init(new TestStore());
    const action = Manual.run();
    const log = logEvents(DataFlow.events);
    DataFlow.notify(action);
    expect(log).toEqual(['Manual:loading']);
  });
});

describe('an independent flow', () => {
  test('has its own store, events and middleware', () => {
    DataFlow.init(new TestStore());
    const preDataAction = vi.fn();
    const flow = createDataFlow(new TestStore(), {
      name: 'cart',
      middlewares: [{ preDataAction }],
    });
    const [own, others] = [logEvents(flow.events), logEvents(DataFlow.events)];
    const action = increment();
    expect(flow.run(action)).toBe(action);
    expect([flow.getStore().count, DataFlow.getStore().count]).toEqual([1, 0]);
    expect([own, others]).toEqual([['Do:loading', 'Do:success'], []]);
    increment().run();
    expect(preDataAction).toHaveBeenCalledOnce();
  });

  test('keeps next, at any depth and after an await', async () => {
    DataFlow.init(new TestStore());
    const flow = createDataFlow(new TestStore());
    flow.run(new Do(async (outer) => outer.next(() => new Do((inner) => inner.next(increment)))));
    await settle();
    expect([flow.getStore().count, DataFlow.getStore().count]).toEqual([1, 0]);
  });

  test('is untouched by the end of other flows', () => {
    DataFlow.init(new TestStore());
    const flows = [createDataFlow(new TestStore()), createDataFlow(new TestStore())];
    const runs = flows.map((flow) => flow.run(new Manual()));
    DataFlow.dispose();
    flows[0].dispose();
    expect(statuses(runs)).toEqual(['cancelled', 'loading']);
    expect(flows[1].run(increment()).result).toBe(1);
    expect(() => flows[0].run(increment())).toThrow(/reset/);
  });

  test('does not run an action that has run elsewhere', () => {
    const [first, second] = [createDataFlow(new TestStore()), createDataFlow(new TestStore())];
    second.run(first.run(increment()));
    expect([first.getStore().count, second.getStore().count]).toEqual([1, 0]);
  });

  test('says what to pass when it is given a class', () => {
    expect(() => createDataFlow(new TestStore()).run(Do)).toThrow(/new /);
  });

  test('keeps interleaved server requests apart', async () => {
    const serve = async (name, turns) => {
      const flow = createDataFlow(new TestStore());
      const work = async (action) => {
        for (let turn = 0; turn < turns; turn++) await Promise.resolve();
        action.store.text += name;
      };
      await flow.run(new Do(work)).future;
      return flow.getStore().text;
    };
    expect(await Promise.all([serve('a', 5), serve('b', 1), serve('c', 3)])).toEqual([
      'a',
      'b',
      'c',
    ]);
  });
});

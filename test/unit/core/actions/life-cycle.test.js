import { DataAction, DataActionStatus, DataFlow, defineAction, snapshot } from 'dataflow-kit';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Do, logEvents, Manual, TestStore } from '../../../support/actions.js';

beforeEach(() => DataFlow.reset(new TestStore()));
afterEach(() => void vi.restoreAllMocks());

describe('starting', () => {
  class Add extends DataAction {
    factor = 10;
    constructor(amount) {
      super();
      this.amount = amount;
    }
    execute() {
      return (this.store.count += this.amount * this.factor);
    }
  }

  test('constructing an action does not start it', async () => {
    const log = logEvents(DataFlow.events);
    const action = new Add(1);
    await Promise.resolve();
    expect([action.status, DataFlow.getStore().count, log]).toEqual(['idle', 0, []]);
  });

  test('Type.run passes its arguments on, and the fields of the subclass are set by then', () => {
    const action = Add.run(2);
    expect(action).toBeInstanceOf(Add);
    expect([action.status, action.result, action.error]).toEqual(['success', 20, undefined]);
    expect(DataFlow.getStore().count).toBe(20);
  });

  test('run returns the action, and a second run does nothing', () => {
    const log = logEvents(DataFlow.events);
    const action = new Add(1);
    expect(action.run()).toBe(action);
    expect(action.run()).toBe(action);
    expect(DataFlow.getStore().count).toBe(10);
    expect(log).toEqual(['Add:loading', 'Add:success']);
  });

  test('a run from inside execute does nothing', () => {
    new Do((action) => (action.run().store.count += 1)).run();
    expect(DataFlow.getStore().count).toBe(1);
  });

  test('an async action starts at once and is loading until its promise settles', async () => {
    const action = Manual.run();
    expect([action.started, action.status]).toEqual([true, 'loading']);
    await action.resolve('answer');
    expect([action.status, action.result]).toEqual(['success', 'answer']);
  });

  test('a thenable counts as a promise', async () => {
    // oxlint-disable-next-line unicorn/no-thenable
    const action = Do.run(() => ({ then: (resolve) => queueMicrotask(() => resolve(7)) }));
    expect(action.status).toBe('loading');
    expect((await action.future).result).toBe(7);
  });

  test('an action started inside another has ended when its run returns', () => {
    const outer = Do.run((action) => [Add.run(1).status, action.store.count]);
    expect(outer.result).toEqual(['success', 10]);
  });

  test('DataActionStatus lists the five statuses', () => {
    expect(DataActionStatus).toEqual({
      idle: 'idle',
      loading: 'loading',
      success: 'success',
      error: 'error',
      cancelled: 'cancelled',
    });
  });
});

describe('failing', () => {
  const thrown = [
    new RangeError('no'),
    'text',
    0,
    null,
    undefined,
    Object.create(null),
    Symbol('s'),
  ];
  const fail = (value) => {
    throw value;
  };

  test.each(thrown.map((value) => [value]))('keeps what was thrown (%#)', async (value) => {
    const sync = Do.run(() => fail(value));
    expect(sync.status).toBe('error');
    const async = await Do.run(async () => fail(value)).future;
    for (const action of [sync, async]) {
      expect(action.status).toBe('error');
      expect(action.error).toBe(value);
      expect(action.errorStackTrace).toBeTypeOf('string');
    }
  });

  test('onException gets the error and its stack, once', () => {
    const error = new Error('no');
    const action = new Do(() => fail(error));
    action.onException = vi.fn();
    action.run();
    expect(action.onException.mock.calls).toEqual([[error, error.stack]]);
    expect(action.errorStackTrace).toBe(error.stack);
  });

  test('by default the error is logged with the name of the action', () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const error = new Error('no');
    defineAction('Pay', () => fail(error)).run();
    expect(log).toHaveBeenCalledOnce();
    expect(log.mock.calls[0]).toContain(error);
    expect(log.mock.calls[0].join()).toContain('Pay');
  });

  test('an onException that throws is reported, and the action still ends', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    const [first, second] = [new Error('first'), new Error('second')];
    const action = new Do(() => fail(first));
    action.onException = () => fail(second);
    expect((await action.run().future).error).toBe(first);
    expect(log.mock.calls.flat()).toContain(second);
  });

  test('writes made before the throw stay', () => {
    Do.run(({ store }) => fail((store.count = 3)));
    expect(DataFlow.getStore().count).toBe(3);
  });
});

describe('future', () => {
  test.each([
    ['success', (action) => action.resolve()],
    ['error', (action) => action.reject(new Error('no'))],
    ['cancelled', (action) => action.cancel()],
  ])('resolves with the action on %s, whenever it is read', async (status, end) => {
    const early = new Manual();
    const future = early.future;
    await end(early.run());
    const late = Manual.run();
    await end(late);
    expect(await future).toBe(early);
    expect(await late.future).toBe(late);
    expect([early.status, late.status]).toEqual([status, status]);
  });
});

describe('type', () => {
  test('is the class name unless it is given', () => {
    class Plain extends Do {}
    class Named extends Do {
      static type = 'todos/named';
    }
    expect([Plain.type, Named.type]).toEqual(['Plain', 'todos/named']);
  });
});

describe('items from a snapshot', () => {
  const check = (store, todo) => {
    todo.done = true;
    return [todo === store.todos[1], store.todos.indexOf(todo)];
  };
  class Finish extends DataAction {
    constructor(todo) {
      super();
      this.todo = todo;
    }
    execute() {
      return check(this.store, this.todo);
    }
  }
  const Defined = defineAction('Defined', ({ store }, todo) => check(store, todo));
  const Nested = defineAction('Nested', ({ store }, { todos }) => check(store, todos[0]));

  test.each([
    ['Type.run', (todo) => Finish.run(todo)],
    ['new Type().run', (todo) => new Finish(todo).run()],
    ['a defined action', (todo) => Defined.run(todo)],
    ['a constructed defined action', (todo) => new Defined(todo).run()],
    ['a nested argument', (todo) => Nested.run({ todos: [todo] })],
  ])('are live when passed through %s', (_, run) => {
    const before = snapshot(DataFlow.getStore());
    expect(run(before.todos[1]).result).toEqual([true, 1]);
    expect(DataFlow.getStore().todos[1].done).toBe(true);
    expect(before.todos[1].done).toBe(false);
  });

  test('are live even when the snapshot is old and the item has moved', () => {
    const todo = snapshot(DataFlow.getStore()).todos[0];
    Do.run(({ store }) => (store.todos.reverse()[1].title = 'renamed'));
    expect(Defined.run(todo).result).toEqual([true, 1]);
  });
});

describe('defineAction', () => {
  test('makes a named DataAction class that gets the action and the arguments', () => {
    const Sum = defineAction('Sum', (action, a, b) => [action, a + b]);
    const action = Sum.run(1, 2);
    expect(Sum.type).toBe('Sum');
    expect(action).toBeInstanceOf(Sum);
    expect(action).toBeInstanceOf(DataAction);
    expect(action.result[0]).toBe(action);
    expect(action.result[1]).toBe(3);
  });
});

describe('retry', () => {
  test('static retryable derives a fresh action from the arguments given to run', () => {
    class Again extends Do {
      static retryable = true;
    }
    const first = Again.run(({ store }) => ++store.count);
    const second = first.retry();
    expect(second).toBeInstanceOf(Again);
    expect(second.status).toBe('idle');
    expect([first.result, second.run().result, second.retry().run().result]).toEqual([1, 2, 3]);
  });

  test('a defined action can be retried however it was started', () => {
    const Echo = defineAction('Echo', (_, text) => text, { retryable: true });
    expect(Echo.run('a').retry().run().result).toBe('a');
    expect(new Echo('b').run().retry().run().result).toBe('b');
  });

  test('an action that did not opt in is never repeated', () => {
    const action = Do.run();
    expect(() => action.retry()).toThrow(/retry/);
  });

  test('a class may write its own', () => {
    class Own extends Do {
      retry() {
        return new Own(() => 'again');
      }
    }
    expect(Own.run().retry().run().result).toBe('again');
  });
});

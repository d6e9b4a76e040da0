import {
  Action,
  combinedReducer,
  computed,
  stateKey,
  Store,
  syncedReducer,
  typedReducer,
} from 'dataflow-kit/channel';
import fc from 'fast-check';
import { firstValueFrom, from, toArray } from 'rxjs';
import { describe, expect, it, vi } from 'vitest';
import {
  Append,
  appendReducer,
  Ask,
  createListStore,
  deferred,
  List,
  settle,
} from '../../../support/reducer-store.js';

describe('reducers', () => {
  it('has changed the state when dispatch returns, if nothing is async', () => {
    const store = createListStore({
      reducer: combinedReducer([syncedReducer(appendReducer), appendReducer]),
      middleware: [(_dispatch, _getState, next) => (action) => next(action)],
    });
    store.dispatch(new Append('a'));
    expect(store.getState()).toEqual(['a', 'a']);
  });

  it('matches a class and its subclasses, and no other', () => {
    class AppendUrgent extends Append {}
    const store = createListStore();
    store.dispatch(new AppendUrgent('a'));
    const state = store.getState();
    store.dispatch(new Ask('b'));
    expect(state).toEqual(['a']);
    expect(store.getState()).toBe(state);
  });

  it('passes the state through combined reducers in order, across an async one', async () => {
    const add = (suffix) => (action, items) => [...items, action.item + suffix];
    const reducers = [add(1), async (...args) => add(2)(...args), add(3)];
    const store = createListStore({ reducer: typedReducer(Append, combinedReducer(reducers)) });
    await store.dispatch(new Append('a'));
    expect(store.getState()).toEqual(['a1', 'a2', 'a3']);
  });

  it('loses none of 1,000 overlapping dispatches with random delays, and keeps their order', async () => {
    const delays = fc.sample(fc.integer({ min: -1, max: 2 }), { seed: 3, numRuns: 1000 });
    const store = createListStore({
      reducer: typedReducer(Append, ({ item }, items) => {
        const next = [...items, item];
        if (delays[item] < 0) return next;
        return new Promise((resolve) => setTimeout(resolve, delays[item], next));
      }),
    });
    const resolved = [];
    const dispatches = [];
    for (const index of delays.keys()) {
      dispatches.push(store.dispatch(new Append(index)).then(() => resolved.push(index)));
      if (index % 100 === 0) await settle();
    }
    await Promise.all(dispatches);
    expect(store.getState()).toEqual([...delays.keys()]);
    expect(resolved).toEqual([...delays.keys()]);
  });

  it('works off a long queue of synchronous actions without overflowing the stack', async () => {
    const gate = deferred();
    const store = createListStore({
      initialState: 0,
      reducer: combinedReducer([
        typedReducer(Ask, () => gate.promise),
        typedReducer(Append, (_, count) => count + 1),
      ]),
    });
    store.dispatch(new Ask());
    const dispatches = Array.from({ length: 30_000 }, () => store.dispatch(new Append()));
    gate.resolve(0);
    await dispatches.at(-1);
    expect(store.getState()).toBe(30_000);
  });

  it.each([
    ['throws', () => JSON.parse('{'), /JSON/],
    ['rejects', () => Promise.reject(new Error('refused')), 'refused'],
    ['returns nothing', () => {}, 'returned undefined for Ask'],
    ['is declared synchronous and is not', syncedReducer(async () => []), 'a promise for Ask'],
  ])('rejects, keeps the state and goes on when a reducer %s', async (_, faulty, message) => {
    const store = createListStore({
      reducer: combinedReducer([appendReducer, typedReducer(Ask, faulty)]),
    });
    store.dispatch(new Append('a'));
    const failed = store.dispatch(new Ask());
    const later = store.dispatch(new Append('b'));
    await expect(failed).rejects.toThrow(message);
    await later;
    expect(store.getState()).toEqual(['a', 'b']);
  });
});

describe('channel', () => {
  it('gives the current state and then each change, until unsubscribed', () => {
    const store = createListStore({ initialState: ['a'] });
    const states = [];
    const unsubscribe = store.channel.subscribe((items) => states.push(items.join('')));
    store.dispatch(new Ask());
    store.dispatch(new Append('b'));
    unsubscribe();
    store.dispatch(new Append('c'));
    expect(states).toEqual(['a', 'ab']);
  });

  it('gives all listeners the same order when one of them dispatches', () => {
    const store = createListStore();
    const lengths = [];
    store.channel.subscribe((items) => items.length === 1 && store.dispatch(new Append('b')));
    store.channel.subscribe((items) => lengths.push(items.length));
    store.dispatch(new Append('a'));
    expect(lengths).toEqual([0, 1, 2]);
  });

  it('ends for await and RxJS when the store closes, and at once afterwards', async () => {
    const store = createListStore();
    const lengths = store.channel.map((items) => items.length);
    const read = async () => {
      const values = [];
      for await (const length of lengths) values.push(length);
      return values;
    };
    const readers = Promise.all([read(), firstValueFrom(from(lengths).pipe(toArray()))]);
    store.dispatch(new Append('a'));
    store.close();
    expect(await readers).toEqual([
      [0, 1],
      [0, 1],
    ]);
    expect(await read()).toEqual([1]);
  });
});

describe('computed values', () => {
  it('evaluates on demand, once for each state, with the previous value', () => {
    const evaluate = vi.fn((items, previous = '') => `${previous}[${items.length}]`);
    const trail = computed(evaluate);
    const store = createListStore();
    store.dispatch(new Append('a'));
    expect(evaluate).not.toHaveBeenCalled();
    expect(store.getComputed(trail)).toBe('[1]');
    store.dispatch(new Ask());
    expect(store.getComputed(trail)).toBe('[1]');
    store.dispatch(new Append('b'));
    expect(store.getComputed(trail)).toBe('[1][2]');
    expect(evaluate).toHaveBeenCalledTimes(2);
  });

  it('keeps the values of two stores apart', () => {
    const copy = computed((items) => [...items]);
    const [one, other] = [createListStore({ initialState: [1] }), createListStore()];
    const first = one.getComputed(copy);
    expect(other.getComputed(copy)).toEqual([]);
    expect(one.getComputed(copy)).toBe(first);
  });
});

describe('bad input', () => {
  const options = { key: List, initialState: [], reducer: appendReducer };

  it.each([
    [() => new Store({ ...options, key: 'list' }), "stateKey('name')"],
    [
      () => new Store({ ...options, reducer: [] }),
      'reducer of the store "list" must be a function',
    ],
    [() => new Store({ ...options, middleware: [null] }), 'item 0 must be a function, but is null'],
    [() => new Store({ ...options, middleware: [() => {}] }), 'What middleware 0 returns'],
    [() => stateKey(''), 'needs a name'],
    [() => typedReducer(undefined, appendReducer), 'a class that extends Action'],
    [() => combinedReducer(appendReducer), 'must be an array'],
    [() => createListStore().getComputed((items) => items), 'Make one with computed'],
  ])('names the cause at once (%#)', (attempt, message) => {
    expect(attempt).toThrow(message);
  });

  it('rejects what is not an action', async () => {
    class Clear extends Action {}
    const { dispatch } = createListStore();
    await expect(dispatch({ type: 'clear' })).rejects.toThrow('a class that extends Action');
    await expect(dispatch(Clear)).rejects.toThrow('Did you mean new Clear()?');
  });
});

import { DataStore, defineAction } from 'dataflow-kit';
import { describe, expect, test } from 'vitest';
import { equalLiveValues, equalValues } from '../../../../recorder/values/equality.js';
import { followItem } from '../../../../recorder/values/follow-item.js';
import { openFlow, openImmutableStore, record } from '../../../support/recording.js';

const types = (entries) => entries.map(({ type }) => type);

describe.each(['id', '_id', 'uuid', 'key'])('in a list whose items are known by %s', (field) => {
  const todo = (id, done) => ({ [field]: id, done });

  test('blame follows an item of an action store through a reload that reorders', () => {
    const recorder = record();
    const flow = openFlow(Object.assign(new DataStore(), { todos: [] }));
    const run = (type, write) => {
      const Write = defineAction(type, ({ store }) => write(store));
      flow.run(new Write());
    };
    run('Load', (store) => void (store.todos = [todo(1, false), todo(2, false)]));
    run('Toggle', (store) => void (store.todos[1].done = true));
    run('Reload', (store) => void (store.todos = [todo(2, true), todo(1, false)]));

    expect(types(recorder.blame(['todos', 0, 'done']))).toEqual(['Load', 'Toggle']);
    expect(types(recorder.blame(['todos', 1, 'done']))).toEqual(['Load']);
  });

  test('blame follows an item of an immutable store through a reload that reorders', () => {
    const recorder = record();
    const store = openImmutableStore(recorder, []);
    store.commit('Load', [todo(1, false), todo(2, false)]);
    store.commit('Toggle', [store.getState()[0], todo(2, true)]);
    store.commit('Reload', [todo(2, true), todo(1, false)]);

    expect(types(recorder.blame([0, 'done']))).toEqual(['Load', 'Toggle']);
    expect(types(recorder.blame([1, 'done']))).toEqual(['Load']);
  });
});

describe('following an item', () => {
  const follow = (list, index, other) => followItem(list, index, other, (item) => item);
  const [first, second] = [{ name: 'first' }, { name: 'second' }];

  test.each([
    ['a moved object', [first, second], 0, [second, first], 1],
    ['a copy with no id, in its place', [first, second], 0, [{ ...first }, second], 0],
    ['an object whose place another has taken', [first, second], 0, [second, {}], -1],
    ['an item with an id that is gone', [{ id: 1 }], 0, [{ id: 2 }], -1],
    ['flags that swapped', [true, false], 0, [false, true], 0],
    ['a repeated value after an insertion', [1, 2, 1], 2, [1, 3, 2, 1], 3],
    ['a removed value', [1, 2, 3], 1, [1, 3], -1],
  ])('%s', (_, list, index, other, expected) => {
    expect(follow(list, index, other)).toBe(expected);
  });
});

describe('comparing values', () => {
  class Account {
    #balance;
    currency = 'EUR';
    constructor(balance) {
      this.#balance = balance;
    }
    get balance() {
      return this.#balance;
    }
  }
  const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), {});
  const cycle = () => {
    const value = { items: [] };
    value.items.push(value);
    return value;
  };

  describe.each([equalValues, equalLiveValues])('with %o', (equal) => {
    test.each([
      ['collections', () => new Map([[1, new Set([new Date(5)])]])],
      ['bytes', () => Uint16Array.of(1, 2)],
      ['cycles', cycle],
      ['any depth', () => nested(50_000)],
    ])('equal %s are equal', (_, make) => {
      expect(equal(make(), make())).toBe(true);
    });

    test.each([
      ['a private field beside a public one', new Account(1), new Account(2)],
      ['a missing key', { a: undefined }, { b: undefined }],
      ['a type', Uint8Array.of(1), Int8Array.of(1)],
      ['a byte', Uint8Array.of(1), Uint8Array.of(2)],
      ['a date and its number', new Date(5), 5],
    ])('%s is a difference', (_, one, other) => {
      expect(equal(one, other)).toBe(false);
    });
  });

  test("only the app's own values have their getters read, and their order of keys ignored", () => {
    const read = [];
    const withGetter = (total) => ({
      get total() {
        read.push(total);
        return total;
      },
    });
    equalValues(withGetter(1), withGetter(2));
    expect(read).toEqual([]);
    expect(equalLiveValues(withGetter(1), withGetter(2))).toBe(false);
    expect(equalValues({ a: 1, b: 2 }, { b: 2, a: 1 })).toBe(false);
    expect(equalLiveValues({ a: 1, b: 2 }, { b: 2, a: 1 })).toBe(true);
  });
});

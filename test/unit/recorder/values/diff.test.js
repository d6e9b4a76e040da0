import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatPath } from '../../../../recorder/values/path.js';
import { diffValues } from '../../../../recorder/values/diff/diff-values.js';
import { findMoves } from '../../../../recorder/values/diff/find-moves.js';
import { diffText, shorten } from '../../../../recorder/values/diff/text-diff.js';

const SEED = { seed: 20261220, numRuns: 500 };
const itself = (value) => value;

const changesOf = (before, after, identityOf = itself) =>
  [...diffValues(before, after, identityOf)].filter(Boolean);

const outline = (...sides) =>
  changesOf(...sides).map(({ kind, path, from }) =>
    [kind, formatPath(path), from].filter((part) => part !== undefined).join(' '),
  );

const todos = (count) => Array.from({ length: count }, (_, id) => ({ id, done: false }));

/** Rebuilds the later value from the earlier one and the changes alone. */
function applyChanges(before, changes, depth = 0) {
  const whole = changes.find(({ path }) => path.length === depth);
  if (whole) return whole.after;
  if (changes.length === 0) return before;
  const own = (kind) => changes.filter((c) => c.kind === kind && c.path.length === depth + 1);
  const keyOf = (change) => change.path[depth];
  const edits = changes.filter((c) => c.kind === 'changed' || c.path.length > depth + 1);
  const edited = (key, value) =>
    applyChanges(
      value,
      edits.filter((change) => keyOf(change) === key),
      depth + 1,
    );
  const gone = new Set([...own('removed').map(keyOf), ...own('moved').map(({ from }) => from)]);
  if (!Array.isArray(before)) {
    const entries = (before instanceof Map ? [...before] : Object.entries(before))
      .filter(([key]) => !gone.has(key))
      .map(([key, value]) => [key, edited(key, value)])
      .concat(own('added').map((change) => [keyOf(change), change.after]));
    return before instanceof Map ? new Map(entries) : Object.fromEntries(entries);
  }
  const items = before.filter((_, index) => !gone.has(index));
  for (const change of [...own('added'), ...own('moved')].sort((a, b) => keyOf(a) - keyOf(b))) {
    items.splice(keyOf(change), 0, change.kind === 'moved' ? before[change.from] : change.after);
  }
  return items.map((item, index) => edited(index, item));
}

const key = fc.constantFrom('id', 'a', 'b', '0');
const { state } = fc.letrec((tie) => ({
  state: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.constantFrom(0, 1, 2, 3, 'x', null, undefined, NaN),
      fc.nat(2).map((time) => new Date(time)),
    ),
    fc.array(tie('state'), { maxLength: 6 }),
    fc.dictionary(key, tie('state'), { noNullPrototype: true }),
    fc.array(fc.tuple(key, tie('state')), { maxLength: 3 }).map((pairs) => new Map(pairs)),
  ),
}));

describe('for any two states', () => {
  test('the changes turn the first into the second', () => {
    const list = fc.array(state, { maxLength: 8 });
    fc.assert(
      fc.property(list, list, (before, after) => {
        expect(applyChanges(before, changesOf(before, after))).toEqual(after);
      }),
      SEED,
    );
  });

  test('that holds for long lists with repeats, moves and edits', () => {
    const item = fc.oneof(fc.nat(20), fc.record({ id: fc.nat(300), done: fc.boolean() }));
    const list = fc.array(item, { maxLength: 300, size: 'max' });
    fc.assert(
      fc.property(list, list, (before, after) => {
        expect(applyChanges(before, changesOf(before, after))).toEqual(after);
      }),
      { ...SEED, numRuns: 60 },
    );
  });

  test('a deep copy has no changes', () => {
    fc.assert(
      fc.property(state, (value) => {
        expect(changesOf(value, structuredClone(value))).toEqual([]);
      }),
      SEED,
    );
  });
});

describe('arrays', () => {
  test.each([5, 100_000])('one moved item of %i is one change', (count) => {
    const before = todos(count);
    expect(outline(before, [...before.slice(1), before[0]])).toEqual([`moved [${count - 1}] 0`]);
  });

  test('as few items move as can', () => {
    const fewestMoves = (order) => {
      const longest = [];
      for (const value of order) {
        longest.push(1 + Math.max(0, ...longest.filter((_, earlier) => order[earlier] < value)));
      }
      return order.length - Math.max(0, ...longest);
    };
    fc.assert(
      fc.property(fc.uniqueArray(fc.nat(999), { maxLength: 200, size: 'max' }), (order) => {
        expect(findMoves(order)).toHaveLength(fewestMoves(order));
      }),
      { ...SEED, numRuns: 80 },
    );
  });

  test('an item that was copied, edited and moved is followed by its id', () => {
    const before = todos(4);
    const after = [{ id: 3, done: true }, ...before.slice(0, 3)];
    expect(outline(before, after)).toEqual(['moved [0] 3', 'changed [0].done']);
  });

  test('an item with no id is followed by the identity that the history knows', () => {
    const before = [{ n: 1 }, { n: 2 }, { n: 3 }];
    const edited = { n: 30 };
    const identityOf = (value) => (value === edited ? before[2] : value);
    expect(outline(before, [edited, before[0], before[1]], identityOf)).toEqual([
      'moved [0] 2',
      'changed [0].n',
    ]);
  });

  test('an item with another id is a replacement, not an edit', () => {
    expect(outline([{ id: 1 }], [{ id: 2 }])).toEqual(['removed [0]', 'added [0]']);
  });

  test('the work for a reversed list grows with its length, not with the square', () => {
    let lookups = 0;
    const before = todos(50_000);
    const changes = changesOf(before, before.toReversed(), (value) => (lookups++, value));
    expect(changes).toHaveLength(49_999);
    expect(lookups).toBeLessThanOrEqual(100_000);
  });

  test('a huge array of holes is compared by its keys', () => {
    const sparse = (value) => Object.assign([], { 4_000_000_000: value });
    expect(outline(sparse(1), sparse(2))).toEqual(['changed [4000000000]']);
  });
});

describe('other kinds', () => {
  test('Sets and Maps report members and entries, but not their order', () => {
    expect(changesOf(new Set(['a', 'b', 'c']), new Set(['c', 'a', 'd']))).toMatchObject([
      { kind: 'removed', before: 'b' },
      { kind: 'added', after: 'd' },
    ]);
    const owner = {};
    const before = new Map().set('gone', 0).set(owner, 1).set(1, 'n').set('1', 's');
    const after = new Map().set(owner, 2).set('1', 's').set(1, 'N');
    expect(outline(before, after)).toEqual(['removed gone', 'changed [#0]', 'changed [1]']);
  });

  test('an edit to an object that is a key of a Map is reported', () => {
    const [before, after] = [1, 2].map((n) => new Map([[{ id: 7, n }, true]]));
    expect(outline(before, after)).toEqual(['changed [#0]["(key)"].n']);
  });

  test('Dates, patterns, bytes, functions and classes are compared as what they are', () => {
    class Cat {}
    class Dog {}
    const make = (n, Pet) => ({
      date: new Date(n),
      pattern: new RegExp(`a${n}`),
      bytes: Uint8Array.of(0, n),
      pet: new Pet(),
      zero: n === 1 ? 0 : -0,
    });
    expect(outline(make(1, Cat), make(1, Cat))).toEqual([]);
    expect(outline(make(1, Cat), make(2, Dog)).sort()).toEqual(
      ['bytes[1]', 'date', 'pattern', 'pet', 'zero'].map((path) => `changed ${path}`),
    );
    expect(outline({ save() {} }, { save() {} })).toEqual(['changed save']);
  });

  test('keys and values that mean something to jsondiffpatch or JavaScript are data', () => {
    const before = JSON.parse('{"_t":"a","_0":[1,0,0],"__proto__":{"x":1},"constructor":1}');
    const after = JSON.parse('{"_t":"b","_0":[1,0,3],"__proto__":{"x":2}}');
    expect(changesOf(before, after).map(({ kind, path }) => [kind, ...path])).toEqual([
      ['removed', 'constructor'],
      ['changed', '_t'],
      ['changed', '_0', 2],
      ['changed', '__proto__', 'x'],
    ]);
  });

  test('a cycle ends, and a shared object is listed once and named in its other place', () => {
    const make = (done) => {
      const root = { list: [{ id: 1, done }] };
      root.selected = Object.assign(root.list[0], { owner: root });
      return root;
    };
    expect(outline(make(false), make(true))).toEqual(['changed selected.done', 'shared list[0]']);
  });

  test('nesting deeper than the call stack is compared', () => {
    const nest = (leaf) => Array.from({ length: 30_000 }).reduce((next) => ({ next }), leaf);
    const [change, ...others] = changesOf(nest(1), nest(2));
    expect([change.path.length, change.after, others]).toEqual([30_000, 2, []]);
  });

  test('no getter is called, and what is the same is not looked into', () => {
    let reads = 0;
    const same = new Proxy({}, { ownKeys: () => (reads++, []) });
    const make = (n) =>
      Object.defineProperty({ n, same }, 'x', { enumerable: true, get: () => reads++ });
    expect(outline(make(1), make(2))).toEqual(['changed n']);
    expect(reads).toBe(0);
  });
});

describe('text', () => {
  const spell = (parts, without) =>
    parts.map((part) => (part.kind === without ? '' : part.text)).join('');

  test('separate edits are shown separately', () => {
    const parts = diffText(
      'Buy milk on the way home, then at 100% speed call the plumber today',
      'Buy bread on the way home, then at 100% speed call the vet today',
    );
    expect(parts.filter(({ kind }) => kind !== 'same').map(({ text }) => text)).toEqual([
      'milk',
      'bread',
      'plumber',
      'vet',
    ]);
  });

  test('the parts spell both strings, and split no character', () => {
    const word = fc.constantFrom('milk ', 'bread\n', '😀', '😁', '%20', '+', '-', '@@ ');
    const text = fc.string({ unit: word, maxLength: 30, size: 'max' });
    const common = 'A beginning that the two strings share. ';
    fc.assert(
      fc.property(text, text, (first, second) => {
        const parts = diffText(common + first, common + second);
        expect([spell(parts, 'added'), spell(parts, 'removed')]).toEqual([
          common + first,
          common + second,
        ]);
        expect(parts.every((part) => part.text.isWellFormed())).toBe(true);
      }),
      SEED,
    );
  });

  test('the context around an edit splits no character', () => {
    const [start, end] = shorten(`a${'😀'.repeat(60)}z`, false, false).split('…');
    expect([start, end]).toEqual([`a${'😀'.repeat(19)}`, `${'😀'.repeat(20)}z`]);
  });

  test('text that looks like a patch is compared as text', () => {
    const between = ' and a long stretch that both of them have ';
    const parts = diffText(`%20\n+😀${between}@@ -1 +1 @@`, `#&\n-😁${between}%zz`);
    expect(parts).toContainEqual({ kind: 'same', text: between });
  });

  test('an edit in the middle of a huge string is found', () => {
    const padding = 'x'.repeat(2_000_000);
    const parts = diffText(`${padding}old${padding}`, `${padding}new${padding}`);
    expect(parts.slice(1, -1)).toEqual([
      { kind: 'removed', text: 'old' },
      { kind: 'added', text: 'new' },
    ]);
  });
});

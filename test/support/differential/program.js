// A random program that does each step twice: to a store, and to plain objects. A pair is
// `[inStore, inPlain]`, and its first half is either one of the program's own objects or live state.

const SET_KEYS = ['a', 'b', 'c'];

const isObject = (value) => typeof value === 'object' && value !== null;

const kindOf = (value) => value.constructor.name;

/** What the runs of one seed share. */
export function createWorld(random) {
  let count = 0;
  return {
    random,
    /** No value is written twice, since an original that gets the value it had has not changed. */
    unique: () => ++count,
    /** The plain twins of what has been written through the store, with whether it was empty then. */
    diverged: new WeakMap(),
  };
}

export function createProgram({ random, unique, diverged }, root, report) {
  const pick = (choices) => choices[random(choices.length)];
  const originals = [];
  const held = [];
  const both = (pair, call, ...values) =>
    pair.map((target, side) => call(target, ...values.map((value) => value[side])));
  const twice = (value) => [value, value];

  function own(make, ...parts) {
    const pair = both([0, 1], (_, ...values) => make(...values), ...parts);
    originals.push(pair);
    return pair;
  }

  function fresh(depth = 2) {
    const part = () => (depth > 0 && random(2) ? fresh(depth - 1) : twice(unique()));
    return pick([
      () => own((a, b) => ({ a, b }), part(), part()),
      () => own((a, b) => ({ a, b }), part(), part()),
      () => own(() => []),
      () => own((...items) => items, part(), part(), part()),
      () => own((key, value) => new Map([[key, value]]), twice(unique()), part()),
      () => own((member) => new Set([member]), twice(unique())),
      () => own((time) => new Date(time), twice(unique())),
    ])();
  }

  /** One step down from a pair of containers, or undefined. */
  function childOf(pair) {
    const [, plain] = pair;
    if (plain instanceof Set || plain instanceof Date) return undefined;
    if (plain instanceof Map) {
      const key = pick([...plain.keys()]);
      return both(pair, (map) => map.get(key));
    }
    const key = Array.isArray(plain) ? random(plain.length) : pick(Object.keys(plain));
    return both(pair, (fields) => fields[key]);
  }

  /** A container that is reached through the store, now or before an earlier `await`. */
  function reach() {
    let pair = held.length > 0 && random(3) === 0 ? pick(held) : both(root, (store) => store.data);
    for (let depth = random(4); depth > 0; depth--) {
      const child = childOf(pair);
      if (!isObject(child?.[1])) break;
      pair = child;
    }
    if (random(4) === 0) held.push(pair);
    return pair;
  }

  const value = () =>
    pick([
      () => twice(unique()),
      () => twice(unique()),
      fresh,
      fresh,
      reach,
      () => pick(originals),
    ])();
  /** Never one that exists, since an original assigned to its own place resets that place. */
  const newValue = () => (random(2) ? twice(unique()) : fresh());

  /** An original that lost all its keys may have been cleared, which the store rightly warns of. */
  function deleteEntry(pair, isBlind) {
    const key = pick([...pair[0].keys()].slice(isBlind ? 1 : 0));
    both(pair, (collection) => collection.delete(key));
  }

  const WRITES = {
    Object: {
      set(pair) {
        const key = pick(SET_KEYS);
        both(pair, (fields, next) => (fields[key] = next), newValue());
      },
      add(pair) {
        const key = `k${unique()}`;
        both(pair, (fields, next) => (fields[key] = next), value());
      },
      delete(pair, isBlind) {
        // To set and delete a key that only the store has leaves the original as it was.
        const key = pick(Object.keys(pair[0]).filter((own) => !isBlind || !SET_KEYS.includes(own)));
        both(pair, (fields) => delete fields[key]);
      },
    },
    Array: {
      push(pair, isBlind) {
        const item = value();
        // With an `unshift`, it would not be certain which of the two places is the new one.
        if (!isBlind || !pair[0].includes(item[0]))
          both(pair, (list, next) => list.push(next), item);
      },
      unshift: (pair) => both(pair, (list, item) => list.unshift(item), twice(unique())),
      pop: (pair) => both(pair, (list) => list.pop()),
      shift: (pair) => both(pair, (list) => list.shift()),
      reverse: (pair) => both(pair, (list) => list.reverse()),
      splice(pair) {
        const [start, count] = [random(pair[1].length + 1), random(3)];
        both(pair, (list, item) => list.splice(start, count, item), value());
      },
      set(pair) {
        const index = random(pair[1].length);
        both(pair, (list, item) => (list[index] = item), newValue());
      },
    },
    Map: {
      add: (pair) => both(pair, (map, key, next) => map.set(key, next), twice(unique()), value()),
      set(pair) {
        const key = pick([...pair[0].keys()].filter((known) => pair[1].has(known))) ?? unique();
        both(pair, (map, next) => map.set(key, next), newValue());
      },
      delete: deleteEntry,
    },
    Set: {
      add: (pair) => both(pair, (set, member) => set.add(member), twice(unique())),
      delete: deleteEntry,
    },
    Date: { setTime: (pair) => both(pair, (date, time) => date.setTime(time), twice(unique())) },
  };

  function writeThroughStore(pair = reach(), name = pick(Object.keys(WRITES[kindOf(pair[1])]))) {
    if (!diverged.has(pair[1])) diverged.set(pair[1], pair[1].length === 0);
    WRITES[kindOf(pair[1])][name](pair);
  }

  /** An original does not see the store's writes, so after one its indexes mean nothing. */
  function writeToOriginal() {
    const pair = pick(originals);
    const writes = WRITES[kindOf(pair[1])];
    const isBlind = diverged.has(pair[1]);
    const ends = diverged.get(pair[1]) ? ['push'] : ['push', 'unshift'];
    writes[pick(isBlind && Array.isArray(pair[1]) ? ends : Object.keys(writes))](pair, isBlind);
  }

  function read() {
    const pair = reach();
    const summary = (slot) => (isObject(slot) ? kindOf(slot) : slot);
    const reads = {
      Object: [
        (fields) => Object.keys(fields).sort(),
        (fields) => ['c' in fields, summary(fields.a)],
      ],
      Array: [(list) => list.length, (list) => summary(list.at(-1)), (list) => list.map(summary)],
      Map: [(map) => [...map.keys()], (map) => [...map.values()].map(summary)],
      Set: [(set) => [...set]],
      // A live Date is a real one, which catches up when it is reached and not when it is read.
      Date: [() => null],
    }[kindOf(pair[1])];
    const [actual, expected] = both(pair, pick(reads)).map((result) => JSON.stringify(result));
    if (actual !== expected) report(`read ${actual.slice(0, 200)} for ${expected.slice(0, 200)}`);
  }

  function group() {
    const key = `group${random(3)}`;
    const pair = both(root, (store) => store.groups);
    if (pair[1][key] && !diverged.has(pair[1][key])) diverged.set(pair[1][key], false);
    both(pair, (groups, item) => (groups[key] ??= []).push(item), twice(unique()));
  }

  return {
    /** Assigns `size` new objects, and writes to each of them in both ways. */
    load(size) {
      const [rows, plainRows] = own(() => Array.from({ length: size }, (_, id) => ({ id })));
      both(root, (store, list) => (store.data.rows = list), [rows, plainRows]);
      diverged.set(root[1].data, false);
      const stamp = unique();
      both([rows, plainRows], (list) => list.forEach((row) => (row.stamp = stamp)));
      both(root, (store) => store.data.rows.forEach((row) => (row.tags ??= []).push(stamp)));
      for (const row of plainRows) diverged.set(row, false).set(row.tags, false);
      for (const index of [0, random(size), size - 1])
        originals.push([rows[index], plainRows[index]]);
    },
    step() {
      if (originals.length === 0) fresh();
      pick([
        writeToOriginal,
        writeToOriginal,
        writeToOriginal,
        writeThroughStore,
        () =>
          writeThroughStore(
            both(root, (store) => store.data),
            'add',
          ),
        read,
        group,
      ])();
    },
  };
}

/** A seeded source of whole numbers from zero up to, but not including, the argument. */
export function createRandom(seed) {
  let state = (seed * 2654435761 + 1) >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

class Point {
  constructor(x) {
    this.x = x;
  }

  get double() {
    return this.x * 2;
  }
}

export function seedState() {
  const shared = { id: 1, tags: ['a'] };
  return {
    list: [shared, { id: 2, tags: [] }, new Point(3), 4, 5],
    map: new Map([['shared', shared]]),
    set: new Set([1, shared]),
    date: new Date(86_400_000),
  };
}

function slotsOf(object) {
  if (object instanceof Date) return [object.getTime()];
  if (object instanceof Map) return [...object].flat();
  if (object instanceof Set) return [...object];
  return [...Object.entries(object).flat(), Array.isArray(object) ? object.length : null];
}

const isObject = (value) => typeof value === 'object' && value !== null;

/** Each object that can be reached from `root`, in a fixed order, with those that it holds. */
export function objectsOf(root) {
  const objects = new Map([[root, []]]);
  for (const [object, children] of objects) {
    for (const child of slotsOf(object).filter(isObject)) {
      children.push(child);
      if (!objects.has(child)) objects.set(child, []);
    }
  }
  return objects;
}

/** Text that is equal for two values just if their content, order, classes and sharing are. */
export function fingerprint(root) {
  const objects = [...objectsOf([root]).keys()];
  const numbers = new Map(objects.map((object, index) => [object, index]));
  const name = (slot) => (isObject(slot) ? `#${numbers.get(slot)}` : `${typeof slot} ${slot}`);
  return objects
    .map((object) => `${object.constructor.name}(${slotsOf(object).map(name)})`)
    .join('\n');
}

const rank = (item) =>
  typeof item === 'number' ? item : typeof item?.id === 'number' ? item.id : 0;

function arrayOperations(random, value) {
  const at = (list) => random(list.length + 4) - 2;
  const member = (list) => list[random(list.length)];
  return {
    push: (list) => list.push(value(), value()),
    pop: (list) => list.pop(),
    shift: (list) => list.shift(),
    unshift: (list) => list.unshift(value()),
    splice: (list) => list.splice(at(list), random(3), value()),
    spliceTail: (list) => list.splice(at(list)),
    move: (list) => list.splice(random(list.length), 0, ...list.splice(random(list.length), 1)),
    sort: (list) => list.sort((a, b) => rank(b) - rank(a)),
    reverse: (list) => list.reverse(),
    fill: (list) => list.fill(value(), at(list), at(list)),
    copyWithin: (list) => list.copyWithin(at(list), at(list), at(list)),
    assign: (list) => void (list[random(list.length + 2)] = value()),
    length: (list) => (list.length = random(list.length + 2)),
    hole: (list) => delete list[random(list.length)],
    search: (list) =>
      ['indexOf', 'lastIndexOf', 'includes'].map((name) => list[name](member(list))),
    visit: (list) =>
      ['find', 'findLast', 'findIndex', 'findLastIndex', 'filter', 'some', 'every'].map((name) =>
        list[name]((item, index, whole) => whole[index] === item && rank(item) > 2),
      ),
    convert: (list) => [
      list.map((item) => item),
      list.flatMap((item) => [item]),
      list.flat(),
      [...list],
    ],
    copy: (list) => [list.slice(at(list)), list.concat([1], list), list.at(-1), list.toReversed()],
    copyChanged: (list) => [list.toSorted((a, b) => rank(a) - rank(b)), list.toSpliced(0, 1)],
    fold: (list) => [
      list.reduce((all, item) => [...all, item], []),
      list.reduceRight((_, item) => item, 0),
    ],
    iterate: (list) => [[...list.entries()], [...list.keys()], [...list.values()]],
  };
}

/**
 * Returns a function that makes one random change somewhere in a state. Two made with the same
 * seed make the same changes to states that are alike.
 */
export function createMutator(seed) {
  const random = createRandom(seed);
  const pick = (choices) => choices[random(choices.length)];
  // Objects stay in the pool after they have left the state, so that they get written and put back.
  const pool = new Set();
  const known = () => pick([...pool]);
  const value = () =>
    pick([
      () => random(10),
      () => pick(['text', undefined, null, NaN, true]),
      () => ({ id: random(10), tags: [random(3)] }),
      () => new Point(random(10)),
      () => [random(10), known()],
      () => new Map([[random(3), { id: random(10) }]]),
      () => new Set([random(3)]),
      () => new Date(random(1e9)),
      known,
      known,
    ])();
  const key = () => pick([() => random(4), known])();
  const field = () => pick(['id', 'x', 'a', 'b', '7']);
  const operations = {
    array: arrayOperations(random, value),
    map: {
      set: (map) => map.set(key(), value()),
      delete: (map) => map.delete(pick([...map.keys()])),
      clear: (map) => random(3) || map.clear(),
      read: (map) => [map.size, map.has(key()), map.get(pick([...map.keys()])), [...map.values()]],
    },
    set: {
      add: (set) => set.add(value()),
      delete: (set) => set.delete(pick([...set])),
      clear: (set) => random(3) || set.clear(),
      read: (set) => [set.size, set.has(key()), [...set.entries()]],
    },
    date: {
      setTime: (date) => date.setTime(random(1e9)),
      setUTCDate: (date) => date.setUTCDate(random(28)),
    },
    object: {
      assign: (object) => void (object[field()] = value()),
      merge: (object) => Object.assign(object, { a: value(), b: value() }),
      delete: (object) => delete object[field()],
      filter: (object) =>
        void (object.list &&= object.list.filter((item) => rank(item) !== random(6))),
    },
  };
  return (root) => {
    const reachable = [...objectsOf(root).keys()];
    for (const object of reachable) pool.add(object);
    const target = pick([known, () => pick(reachable), () => pick(reachable), () => root.list])();
    const kind = operations[target.constructor.name.toLowerCase()] ?? operations.object;
    const name = pick(Object.keys(kind));
    return { name, target, result: kind[name](target) };
  };
}

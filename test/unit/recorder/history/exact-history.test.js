import { DataStore, defineAction, snapshot } from 'dataflow-kit';
import { expect, test } from 'vitest';
import {
  createMutator,
  createRandom,
  fingerprint,
  seedState,
} from '../../../support/random-state.js';
import { follow, openFlow, openImmutableStore, record } from '../../../support/recording.js';

class Store extends DataStore {
  data = seedState();
}

const seeds = Array.from({ length: 15 }, (_, seed) => seed);

async function pause(random) {
  if (random(3) === 0) await new Promise((resolve) => setImmediate(resolve));
  for (let hops = random(3); hops >= 0; hops--) await Promise.resolve();
}

function shuffled(items, random) {
  return items
    .map((item) => [random(1000), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

test.each(seeds)(
  'stateAt equals a copy taken at that moment, in the page and in mirrors, after trimming (seed %i)',
  async (seed) => {
    const random = createRandom(seed);
    const recorder = record({ maxActions: [15, 40, 1000][seed % 3], mute: ['Noise'] });
    const mutate = createMutator(seed);
    const copies = new Map();
    const copyAtEnd = {
      postDataAction: (action) => copies.set(action.label, fingerprint(action.store.data)),
    };
    const flow = openFlow(new Store(), { middlewares: [copyAtEnd] });
    const Work = defineAction('Work', async (action, label) => {
      action.label = label;
      for (let steps = random(4); steps >= 0; steps--) {
        mutate(action.store.data);
        await pause(random);
      }
      if (random(5) === 0) throw new Error('planned');
    });
    Work.prototype.onException = () => {};
    const Noise = defineAction('Noise', (action) => void mutate(action.store.data));
    const early = follow(recorder);
    const check = (history) => {
      const ended = history.entries.filter(({ type, end }) => type === 'Work' && end !== undefined);
      for (const entry of shuffled(ended, random)) {
        expect(fingerprint(history.stateAt(entry.store, entry.end).data)).toBe(
          copies.get(entry.payload[0]),
        );
      }
      return ended.length;
    };

    const actions = [];
    for (let label = 0; label < 60; label++) {
      actions.push(flow.run(new Work(label)));
      for (let count = [0, 0, 3, 20][random(4)]; count > 0; count--) flow.run(new Noise());
      if (random(6) === 0) actions[random(actions.length)].cancel();
      if (random(8) === 0) mutate(flow.getStore().data);
      if (random(3) === 0) early.sync();
      if (random(15) === 0) [recorder.history, early.sync()].forEach(check);
      if (random(2) === 0) await pause(random);
    }
    await Promise.all(actions.map((action) => action.future));
    await new Promise((resolve) => setTimeout(resolve, 5));

    early.sync();
    const entries = recorder.entries();
    expect(entries.length).toBeLessThanOrEqual(recorder.options.maxActions);
    for (const history of [recorder.history, early.sync(), follow(recorder).sync()]) {
      expect(history.entries.map(({ id }) => id)).toEqual(entries.map(({ id }) => id));
      expect(check(history)).toBeGreaterThan(0);
      expect(fingerprint(history.stateAt('Store', history.now))).toBe(
        fingerprint(snapshot(flow.getStore())),
      );
    }

    const target = entries.findLast(({ type }) => type === 'Work');
    mutate(flow.getStore().data);
    recorder.restore(target.id);
    expect(fingerprint(flow.getStore().data)).toBe(copies.get(target.payload[0]));
    expect(fingerprint(recorder.stateAt(recorder.entries().at(-1).id).data)).toBe(
      copies.get(target.payload[0]),
    );
  },
);

test.each(seeds)('blame never names a run that did not write the value (seed %i)', async (seed) => {
  const random = createRandom(seed);
  const recorder = record();
  class Items extends DataStore {
    items = Array.from({ length: 4 }, (_, id) => ({ id, writer: -1 }));
    last = -1;
  }
  const flow = openFlow(new Items());
  let stamp = 0;
  const writers = new Map();
  const stampOf = (label) => (writers.set(++stamp, label), stamp);
  const Work = defineAction('Work', async (action, label) => {
    const { items } = action.store;
    const held = items[random(4)];
    for (let steps = random(4); steps >= 0; steps--) {
      await pause(random);
      [
        () => (action.store.last = stampOf(label)),
        () => (action.store.items[random(4)].writer = stampOf(label)),
        () => (action.store.items.find(({ id }) => id === held.id).writer = stampOf(label)),
        () => (held.writer = stampOf(label)),
        () => (items[random(4)].writer = stampOf(label)),
        () => action.store.items.reverse(),
      ][random(6)]();
    }
  });

  const actions = [];
  for (let label = 0; label < 30; label++) {
    actions.push(flow.run(new Work(label)));
    if (random(6) === 0) flow.getStore().items[random(4)].writer = stampOf('outside');
    if (random(2) === 0) await pause(random);
  }
  await Promise.all(actions.map((action) => action.future));

  const { history } = recorder;
  const paths = [['last'], ...[0, 1, 2, 3].map((index) => ['items', index, 'writer'])];
  const steps = paths.flatMap((path) => [...history.blame('Items', path, history.now)]);
  const named = steps.filter(({ entry }) => entry.kind === 'action');
  expect(named.map(({ entry }) => entry.payload[0])).toEqual(
    named.map(({ after }) => writers.get(after.value)),
  );
  expect(named.length).toBeGreaterThan(steps.length / 4);
  const unlisted = steps.filter(({ entry, after }) => {
    const labels = [
      ...(entry.candidates ?? []).map((id) => history.entry(id).payload[0]),
      'outside',
    ];
    return entry.kind === 'write' && !labels.includes(writers.get(after.value));
  });
  expect(unlisted).toEqual([]);
});

/** A changed copy of an immutable value, which shares what it does not change. */
function evolve(value, random) {
  const fresh = () =>
    [
      () => random(9),
      () => ({ id: random(999), tags: [] }),
      () => [1, {}],
      () => new Map([[1, {}]]),
      () => new Set([1]),
      () => new Date(random(99)),
    ][random(6)]();
  const pick = (...choices) => choices[random(choices.length)]();
  if (Array.isArray(value)) {
    const at = random(value.length);
    const edit = () => value.map((item, index) => (index === at ? evolve(item, random) : item));
    return pick(
      edit,
      edit,
      edit,
      () => value.toSpliced(at, random(2), fresh(), fresh()),
      () => [fresh(), ...value, ...value.slice(at, at + 1)],
      () => value.filter(() => random(5) > 0),
      () => shuffled(value, random),
    );
  }
  if (value instanceof Set) return new Set([...[...value].filter(() => random(4) > 0), fresh()]);
  if (typeof value !== 'object' || value instanceof Date) return fresh();
  const fields = value instanceof Map ? [...value] : Object.entries(value);
  const at = random(fields.length);
  const edit = () =>
    fields.map(([key, item], index) => [key, index === at ? evolve(item, random) : item]);
  const added = [['a', 'b', 3, 1, '__proto__'][random(5)], fresh()];
  const next = pick(
    edit,
    edit,
    edit,
    edit,
    () => [...fields, added],
    () => [added, ...fields],
    () => fields.toSpliced(at, 1),
  );
  return value instanceof Map ? new Map(next) : Object.fromEntries(next);
}

const asText = (value) =>
  JSON.stringify(value, (_, inner) =>
    inner instanceof Map || inner instanceof Set ? [inner.constructor.name, ...inner] : inner,
  );

test.each(seeds)('patches derived from immutable states rebuild each of them (seed %i)', (seed) => {
  const random = createRandom(seed);
  const recorder = record({ maxActions: [30, 1000][seed % 2], mute: [/^noise/] });
  const store = openImmutableStore(recorder, {
    list: [{ id: 1 }, { id: 2 }, 3],
    byId: { 1: { id: 1 } },
    map: new Map(),
  });
  const early = follow(recorder);
  const expected = new Map();
  for (let step = 0; step < 300; step++) {
    const key = ['list', 'list', 'byId', 'map'][random(4)];
    const next = { ...store.getState(), [key]: evolve(store.getState()[key], random) };
    expected.set(store.commit(random(3) ? 'noise' : 'change', next), asText(next));
    if (random(4) === 0) early.sync();
    if (random(20) === 0) recorder.history.stateAt('Immutable', random(recorder.history.now + 1));
  }
  for (const history of [recorder.history, early.sync(), follow(recorder).sync()]) {
    expect(history.entries.length).toBeGreaterThanOrEqual(30);
    for (const { id, end } of shuffled(history.entries, random)) {
      expect(asText(history.stateAt('Immutable', end))).toBe(expected.get(id));
    }
    expect(asText(history.stateAt('Immutable', history.now))).toBe(asText(store.getState()));
  }
});

test.each(seeds)('jumps over changed fields give exact states (seed %i)', (seed) => {
  const random = createRandom(seed);
  const recorder = record({ maxActions: [40, 1000][seed % 2], mute: ['Noise'] });
  const store = new Store();
  store.data = Array.from({ length: 3 }, () => ({ done: false, length: 0, note: 'a' }));
  const flow = openFlow(store);
  const change = ({ store: { data } }) => {
    data[random(3)][['done', 'length', 'note'][random(3)]] = [true, 0, 'a', NaN, undefined][
      random(5)
    ];
  };
  const [Change, Noise] = ['Change', 'Noise'].map((type) => defineAction(type, change));
  const copies = new Map();
  for (let step = 0; step < 300; step++) {
    for (let count = random(3); count > 0; count--) flow.run(new Noise());
    flow.run(new Change());
    const entries = recorder.entries();
    copies.set(entries.at(-1).id, snapshot(store).data);
    const [first, second] = [0, 1].map(() => entries[random(entries.length)].id);
    const [before, after] = [first, second].map((id) => recorder.stateAt(id).data);
    expect([before, after]).toStrictEqual([copies.get(first), copies.get(second)]);
  }
});

test('an item that has come back to the same values is the same object in both states', () => {
  const recorder = record();
  const store = new Store();
  store.data = [{ done: false }, { done: false }];
  const flow = openFlow(store);
  const Toggle = defineAction(
    'Toggle',
    ({ store: { data } }, at) => void (data[at].done = !data[at].done),
  );
  for (const at of [1, 0, 0, 1]) flow.run(new Toggle(at));
  const [first, last, again] = [1, 4, 1].map((id) => recorder.stateAt(id).data);
  expect([first[1], last[1], again[1]]).toEqual([{ done: true }, { done: false }, { done: true }]);
  expect(last[0]).toBe(first[0]);
  expect(again[0]).toBe(first[0]);
});

test('a large keyed object and a frozen list are followed through edits, additions and removals', () => {
  const recorder = record();
  const items = Array.from({ length: 1200 }, (_, id) => ({ id }));
  const keyed = Object.fromEntries([
    ...items.map((item) => [`id${item.id}`, item]),
    ['__proto__', 1],
  ]);
  const store = openImmutableStore(recorder, { keyed, list: Object.freeze(items) });
  const changes = [
    (state) => ({
      keyed: { ...state.keyed, id3: { id: -3 } },
      list: state.list.with(3, { id: 3, done: true }),
    }),
    (state) => ({ keyed: { ...state.keyed, fresh: {} }, list: [{ id: -1 }, ...state.list] }),
    (state) => ({
      keyed: Object.fromEntries(Object.entries(state.keyed).filter(([key]) => key !== 'id7')),
      list: state.list.filter(({ id }) => id % 100),
    }),
    (state) => ({ keyed: { id9: 9, ...state.keyed, id4: 4 }, list: state.list.toReversed() }),
    (state) => ({ keyed: { ...state.keyed, id5: 5 }, list: state.list.slice(1) }),
  ];
  const expected = changes.map((change) => {
    const next = change(store.getState());
    Object.freeze(next.list);
    return [store.commit('Change', next), JSON.stringify(next)];
  });
  const mirror = follow(recorder).sync();
  for (const [id, text] of expected) {
    expect(JSON.stringify(recorder.stateAt(id))).toBe(text);
    expect(JSON.stringify(mirror.stateAt('Immutable', mirror.entry(id).end))).toBe(text);
  }
});

test('a value whose content is all private is blamed on the action that replaced it', () => {
  class Money {
    #cents;
    constructor(cents) {
      this.#cents = cents;
    }
    valueOf() {
      return this.#cents;
    }
  }
  const recorder = record();
  const store = openImmutableStore(recorder, { total: new Money(1) });
  store.commit('Pay', { total: new Money(2) });
  store.commit('Other', { ...store.getState(), other: 1 });
  expect(recorder.blame(['total']).map(({ type }) => type)).toEqual(['Pay']);
});

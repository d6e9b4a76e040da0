import { DataStore } from 'dataflow-kit';
import { expect, test } from 'vitest';
import { runAtOnce } from '../../../../recorder/work.js';
import {
  createMutator,
  createRandom,
  fingerprint,
  seedState,
} from '../../../support/random-state.js';
import { openFlow, openImmutableStore, record } from '../../../support/recording.js';
import { act } from '../../../support/reports.js';

/** Enough keys for a container to be copied in slices. */
const SIZE = 2100;

const itemsByKey = () => Array.from({ length: SIZE }, (_, id) => [`id${id}`, { count: 0 }]);
const openApp = (fields) => openFlow(Object.assign(new DataStore(), fields), { name: 'app' });

function countPauses(work) {
  for (let pauses = 0; ; pauses++) {
    const { done, value } = work.next();
    if (done) return { pauses, value };
  }
}

test.each([
  ['object', Object.fromEntries, (items, key) => items[key]],
  ['Map', (entries) => new Map(entries), (items, key) => items.get(key)],
])('a large %s is rebuilt with pauses, and shares what did not change', (_, create, get) => {
  const { history } = record();
  const flow = openApp({ items: create(itemsByKey()) });
  act(flow, 'Count', ({ items }) => get(items, 'id7').count++);
  const before = runAtOnce(history.stateInSlices('app', history.beginning)).items;
  const { pauses, value } = countPauses(history.stateInSlices('app', history.now));
  // One pass looks for the items that have changed, and another makes the copy.
  expect(pauses).toBeGreaterThan((2 * SIZE) / 256);
  expect([before, value.items].map((items) => get(items, 'id7').count)).toEqual([0, 1]);
  expect(get(value.items, 'id8')).toBe(get(before, 'id8'));
  expect(Object.isFrozen(value.items)).toBe(true);
  expect(history.stateAt('app', history.now)).toBe(value);
  expect(get(history.stateAt('app', history.beginning).items, 'id7').count).toBe(0);
});

test.each([
  ['members of a Set', (items) => new Set(items)],
  ['keys of a Map', (items) => new Map(items.map((item) => [item, 0]))],
])('a change to one of the many %s shows in each rebuild', (_, create) => {
  const { history } = record();
  const flow = openApp({ items: create(itemsByKey().map(([, item]) => item)) });
  const moments = [1, 2].map((count) => {
    act(flow, 'Count', ({ items }) => void ([...items.keys()][7].count = count));
    return history.now;
  });
  const countAt = (moment) =>
    [...runAtOnce(history.stateInSlices('app', moment)).items.keys()][7].count;
  expect([...moments, history.beginning, moments[1]].map(countAt)).toEqual([1, 2, 0, 2]);
});

test('a large object whose items point back to it keeps its cycle', () => {
  const { history } = record();
  const items = Object.fromEntries(itemsByKey());
  items.id9.all = items;
  act(openApp({ items }), 'Count', (store) => store.items.id7.count++);
  const state = runAtOnce(history.stateInSlices('app', history.now));
  expect(state.items.id9.all).toBe(state.items);
  expect(state.items.id7.count).toBe(1);
});

test.each([0, 1, 2, 3])(
  'rebuilds that take turns with each other, with writes and with trimming are exact (seed %i)',
  (seed) => {
    const random = createRandom(seed);
    const mutate = createMutator(seed);
    const recorder = record({ maxActions: 12, mute: ['Noise'] });
    const { history } = recorder;
    const flow = openApp({ data: seedState(), items: Object.fromEntries(itemsByKey()) });
    const plain = openImmutableStore(recorder, Object.fromEntries(itemsByKey()), 'plain');
    const describe = (state) =>
      state.data ? fingerprint(state.data) + JSON.stringify(state.items) : JSON.stringify(state);
    const known = [];

    function change() {
      const key = `id${random(SIZE + 300)}`;
      const count = random(1000);
      const store = random(2) ? 'plain' : 'app';
      if (store === 'plain') plain.commit('Set', { ...plain.getState(), [key]: { count } });
      else {
        act(flow, random(4) ? 'Set' : 'Noise', ({ data, items }) => {
          mutate(data);
          if (items[key]) items[key].count = count;
          else items[key] = { count };
        });
        act(flow, 'Mark', () => {});
      }
      const text = describe(recorder.stores.get(store).getState());
      known.push({ store, moment: history.now, text });
    }

    const pick = () => known.at(-1 - random(Math.min(known.length, 5)));
    const readers = [];
    const results = [];
    change();
    while (results.length < 25) {
      const choice = random(100);
      const next = pick();
      if (choice < 3) change();
      else if (choice < 4) results.push([next, history.stateAt(next.store, next.moment)]);
      else if (readers.length < 3)
        readers.push([next, history.stateInSlices(next.store, next.moment)]);
      else {
        const place = random(readers.length);
        const [at, work] = readers[place];
        const { done, value } = work.next();
        // A reader may also be dropped halfway.
        if (done || choice === 99) readers.splice(place, 1);
        if (done && at.moment >= history.horizon) results.push([at, value]);
      }
    }
    expect(results.filter(([at, state]) => describe(state) !== at.text)).toHaveLength(0);
  },
);

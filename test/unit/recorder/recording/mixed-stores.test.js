import '../../../support/page-api.js';
import { configureStore } from '@reduxjs/toolkit';
import { DataStore, defineAction } from 'dataflow-kit';
import { Action, stateKey, Store } from 'dataflow-kit/channel';
import { createBugReport, inspectStore, startRecording } from 'dataflow-kit/inspector';
import { openReport } from 'dataflow-kit/report';
import { expect, onTestFinished, test } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { createRandom } from '../../../support/random-state.js';
import { follow, openFlow } from '../../../support/recording.js';

const firstState = () => ({ items: [{ id: 0, stamp: 0 }], stamp: 0 });
const textOf = ({ items, stamp }) => JSON.stringify({ items, stamp });

/** Each gives the next state. */
const CHANGES = [
  (state, stamp) => ({ ...state, stamp }),
  (state, stamp) => ({ ...state, items: [{ id: stamp, stamp }, ...state.items] }),
  (state) => ({ ...state, items: state.items.slice(0, -1) }),
  (state) => ({ ...state, items: state.items.toReversed() }),
  (state, stamp) => ({
    ...state,
    items: state.items.map((item, index) => (index === 0 ? { ...item, stamp } : item)),
  }),
];

class Tracked extends DataStore {
  items = firstState().items;
  stamp = 0;
}

const [Change, Noise] = ['Change', 'Noise'].map((type) =>
  defineAction(type, ({ store }, change) => void Object.assign(store, change(store))),
);

class Reduce extends Action {
  constructor(change) {
    super();
    this.change = change;
  }
}

const reduce = (action, state) => action.change?.(state) ?? state;

/** Each opens a store of one kind, and gives the ways to read, change and close it. */
const KINDS = [
  (name) => {
    const flow = openFlow(new Tracked(), { name });
    return {
      read: flow.getStore,
      change: (change, muted) => flow.run(new (muted ? Noise : Change)(change)),
      reset: () => flow.reset(new Tracked()),
      close: flow.dispose,
    };
  },
  (name) => {
    const store = new Store({ key: stateKey(name), initialState: firstState(), reducer: reduce });
    onTestFinished(() => store.close());
    return {
      read: store.getState,
      change: (change) => store.dispatch(new Reduce(change)),
      close: () => store.close(),
    };
  },
  (name) => {
    const store = createStore(firstState);
    const close = inspectStore(store, { name });
    onTestFinished(close);
    return { read: () => store.getState(), change: store.setState, close };
  },
  (name) => {
    const store = configureStore({
      reducer: (state = firstState(), action) => reduce(action, state),
      middleware: () => [],
      devTools: { name },
    });
    return {
      read: () => store.getState(),
      change: (change, muted) => store.dispatch({ type: muted ? 'Noise' : 'Change', change }),
    };
  },
];

test.each(Array.from({ length: 6 }, (_, seed) => seed))(
  'states stay exact while stores of every kind come, go, are reset and restored (seed %i)',
  async (seed) => {
    const random = createRandom(seed);
    const recorder = startRecording({ maxActions: [8, 30, 1000][seed % 3], mute: ['Noise'] });
    const mirror = follow(recorder);
    const open = new Map();
    /** By entry id, the state of each store that was open just after it. */
    const copies = new Map();
    const readAll = () => new Map([...open].map(([name, { read }]) => [name, textOf(read())]));
    const pick = (items) => items[random(items.length)];
    const expectMomentOf = (id) => {
      const known = [...copies.get(id)].filter(([name]) => open.has(name));
      expect(Object.fromEntries(readAll())).toMatchObject(Object.fromEntries(known));
    };
    const travelTo = (id) => {
      const live = readAll();
      recorder.travelTo(id);
      expect(readAll, 'every store has a state to show').not.toThrow();
      recorder.backToLive();
      expect(readAll()).toEqual(live);
    };
    const expectExact = (stateAt) => {
      for (const { id, store } of recorder.entries().filter((entry) => copies.has(entry.id))) {
        expect(textOf(stateAt(id))).toBe(copies.get(id).get(store));
      }
    };

    for (let stamp = 1; stamp < 200; stamp++) {
      const newest = recorder.entries().at(-1)?.id;
      const target = pick(recorder.entries().filter(({ id }) => copies.has(id)))?.id;
      const name = pick([...open.keys()]);
      const store = open.get(name);
      const choice = store ? random(30) : 0;
      if (choice < 3) open.set(`${seed}.${stamp}`, pick(KINDS)(`${seed}.${stamp}`));
      else if (choice === 3) store.reset?.();
      else if (choice === 4 && store.close && open.delete(name)) await store.close();
      else if (choice === 5 && random(4) === 0) recorder.clear();
      else if (choice === 6 && target) {
        recorder.restore(target);
        expectMomentOf(target);
      } else if (choice === 7 && target) travelTo(target);
      else store.change((state) => CHANGES[stamp % 5](state, stamp), random(3) === 0);
      const last = recorder.entries().at(-1);
      if (last && last.id !== newest && open.has(last.store)) copies.set(last.id, readAll());
      if (random(3) === 0) mirror.sync();
      await new Promise((resolve) => setTimeout(resolve));
    }

    const history = mirror.sync();
    const report = openReport(JSON.stringify(await createBugReport()));
    expectExact(recorder.stateAt);
    expectExact(report.stateAt);
    expectExact((id) => history.stateAt(history.entry(id).store, history.entry(id).end));
    for (const name of open.keys()) {
      const blamed = (reads) => reads.blame(['items', 0, 'stamp'], name).map(({ id }) => id);
      expect(blamed(report)).toEqual(blamed(recorder));
    }
    expect(copies.size).toBeGreaterThan(50);
  },
);

import { cleanup, render, screen } from '@testing-library/react';
import { inspectStore, startRecording } from 'dataflow-kit/inspector';
import { StrictMode, useEffect, useState } from 'react';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { create, createStore, useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';

class Visit {
  constructor(day) {
    this.at = new Date(Date.UTC(2030, 0, day));
  }
  get day() {
    return this.at.getUTCDate();
  }
}

const diary = (set, get) => ({
  visits: new Map(),
  views: 0,
  days: () => [...get().visits.values()].map((visit) => visit.day),
  computed: {
    get days() {
      return get().days();
    },
  },
  view: () => set(({ views }) => ({ views: views + 1 })),
  visit: () =>
    set({ visits: new Map(get().visits).set(get().visits.size, new Visit(get().visits.size + 1)) }),
});

let recorder;
let stop;

beforeEach(() => {
  recorder = startRecording();
});

afterEach(() => {
  cleanup();
  stop();
  recorder.stop();
});

const days = () => screen.getByRole('status').textContent;

const kinds = {
  create() {
    const store = create(diary);
    return { store, useDiary: store };
  },
  createStore() {
    const store = createStore(diary);
    return { store, useDiary: (selector) => useStore(store, selector) };
  },
};

test.each(Object.keys(kinds))(
  '%s: components show the past while writes stay live',
  async (kind) => {
    const { store, useDiary } = kinds[kind]();
    function Days() {
      const visits = useDiary((state) => state.visits);
      return <output>{[...visits.values()].map((visit) => visit.day).join()}</output>;
    }
    // Mounted first, so that it has subscribed before the store is inspected.
    render(<Days />, { wrapper: StrictMode });
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    stop = inspectStore(store);
    const { visit } = store.getState();
    for (let count = 0; count < 3; count++) visit();
    await expect.poll(days).toBe('1,2,3');
    recorder.travelTo(recorder.entries()[0].id);
    await expect.poll(days).toBe('1');
    visit();
    await expect.poll(() => recorder.entries().length).toBe(4);
    expect(days()).toBe('1');
    recorder.backToLive();
    await expect.poll(days).toBe('1,2,3,4');
  },
);

const useShallowDays = (useDiary) => useDiary(useShallow((state) => state.days())).join();
const useSelectedDays = (useDiary) => useDiary((state) => state.days().join());
const useWholeState = (useDiary) =>
  useDiary((state) => state)
    .days()
    .join();
const useComputedDays = (useDiary) => useDiary(useShallow((state) => state.computed.days)).join();
const readers = {
  'a selector': useSelectedDays,
  'a shallow selector': useShallowDays,
  'a render': useWholeState,
  'a getter': useComputedDays,
};

describe.each(Object.keys(kinds))('%s, with functions that use get()', (kind) => {
  function start() {
    const { store, useDiary } = kinds[kind]();
    stop = inspectStore(store);
    for (let count = 0; count < 3; count++) store.getState().visit();
    return { store, useDiary };
  }

  test.each(Object.keys(readers))('%s shows the past, and actions stay live', async (reader) => {
    const { store, useDiary } = start();
    const Days = () => <output>{readers[reader](useDiary)}</output>;
    render(<Days />, { wrapper: StrictMode });
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    for (const [index, shown] of ['1', '1,2'].entries()) {
      recorder.travelTo(recorder.entries()[index].id);
      await expect.poll(days).toBe(shown);
    }
    store.getState().visit();
    expect(recorder.entries().map(({ status }) => status)).toEqual(Array(4).fill('success'));
    recorder.backToLive();
    await expect.poll(days).toBe('1,2,3,4');
  });

  test('a component that the user opens in the past shows it, and its effect gets live values', async () => {
    const { store, useDiary } = start();
    const { days: liveDays, view } = store.getState();
    view();
    const seen = [];
    function Days() {
      const shown = useShallowDays(useDiary);
      useEffect(() => void seen.push(liveDays()), []);
      return <output>{shown}</output>;
    }
    function Page() {
      const [open, setOpen] = useState(false);
      return open ? <Days /> : <button onClick={() => setOpen(true)} />;
    }
    render(<Page />);
    globalThis.IS_REACT_ACT_ENVIRONMENT = false;
    recorder.travelTo(recorder.entries()[0].id);
    await userEvent.click(screen.getByRole('button'));
    await expect.poll(days).toBe('1');
    expect(seen).toEqual([[1, 2, 3]]);
    view();
    recorder.backToLive();
    expect(store.getState().views).toBe(2);
  });
});

test('a write by a component that only travel mounted is skipped', async () => {
  const useDiary = create(diary);
  stop = inspectStore(useDiary);
  function FirstVisit() {
    useEffect(() => useDiary.setState(({ views }) => ({ views: views + 1 })), []);
    return 'first';
  }
  function Days() {
    return (
      <output>{useDiary((state) => state.visits.size) === 1 ? <FirstVisit /> : 'more'}</output>
    );
  }
  useDiary.getState().visit();
  useDiary.getState().visit();
  render(<Days />);
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  await expect.poll(days).toBe('more');
  recorder.travelTo(recorder.entries()[0].id);
  await expect.poll(days).toBe('first');
  expect(recorder.entries().at(-1)).toMatchObject({ type: 'set views', status: 'skipped' });
  expect(useDiary.getState().views).toBe(0);
});

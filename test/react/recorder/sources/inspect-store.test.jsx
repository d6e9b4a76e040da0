import { cleanup, render, screen } from '@testing-library/react';
import { inspectStore, startRecording } from 'dataflow-kit/inspector';
import { StrictMode, useEffect } from 'react';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { create, createStore, useStore } from 'zustand';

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

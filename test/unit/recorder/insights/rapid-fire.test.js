import { recordingOfNewStore } from '../../../support/page-api.js';
import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const load = createAsyncThunk('load', () => new Promise((resolve) => setTimeout(resolve, 50)));
const moveTo = (x) => ({ type: 'move', x });

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** Dispatches `count` actions, `pause` milliseconds apart, and gives the insights. */
async function insightsAfter(count, pause, actionAt) {
  const { name, recorder } = recordingOfNewStore();
  const store = configureStore({ reducer: (state = 0) => state + 1, devTools: { name } });
  for (let index = 0; index < count; index++) {
    void store.dispatch(actionAt(index));
    await vi.advanceTimersByTimeAsync(pause);
  }
  await vi.advanceTimersByTimeAsync(100);
  return recorder.history.status.insights;
}

test.each([
  ['rows that each fetch their own id', 60, 0, (id) => load(id)],
  ['rows that each fetch their own name', 12, 0, (id) => load({ name: `row ${id}` })],
  ['a drag of two seconds', 120, 16, moveTo],
])('%s raise no alarm', async (_, count, pause, actionAt) => {
  expect(await insightsAfter(count, pause, actionAt)).toEqual([]);
});

test.each([
  ['the same request again and again', 6, 0, () => load(7)],
  ['two loops that take turns', 12, 0, (index) => load(index % 2)],
  ['a request for each keystroke', 6, 100, (index) => load('search'.slice(0, index + 1))],
  ['a counter that never stops', 400, 16, moveTo],
])('%s is rapid fire', async (_, count, pause, actionAt) => {
  expect(await insightsAfter(count, pause, actionAt)).toMatchObject([{ kind: 'rapid-fire' }]);
});

test('the advice to a Redux app names what Redux has', async () => {
  const [{ suggestion }] = await insightsAfter(6, 0, () => load(7));
  expect(suggestion).toContain('`condition`');
  expect(suggestion).not.toMatch(/concurrency|set a debounce/);
});

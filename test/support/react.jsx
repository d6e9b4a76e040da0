import { act, cleanup, render } from '@testing-library/react';
import { DataFlow } from 'dataflow-kit';
import { StrictMode } from 'react';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { TestStore } from './actions.js';

/** Gives each test a fresh default store, and fails any test in which React logs a warning. */
export function startEachTestFresh() {
  beforeEach(() => {
    globalThis.IS_REACT_ACT_ENVIRONMENT = true;
    DataFlow.reset(new TestStore());
    vi.spyOn(console, 'error');
  });
  afterEach(() => {
    cleanup();
    const logged = [...console.error.mock.calls];
    vi.restoreAllMocks();
    expect(logged).toEqual([]);
  });
}

export function renderStrictly(element) {
  return render(element, { wrapper: StrictMode });
}

/** Does `work`, lets React catch up, and returns what `work` returned. */
export async function perform(work) {
  let result;
  await act(async () => void (result = await work()));
  return result;
}

/** The message of the error that rendering `element` throws. */
export function renderError(element) {
  console.error.mockImplementation(() => {});
  try {
    renderStrictly(element);
    return 'Nothing was thrown.';
  } catch (error) {
    return error.message;
  } finally {
    console.error.mockClear();
  }
}

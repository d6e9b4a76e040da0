import { screen } from '@testing-library/react';
import { DataFlow } from 'dataflow-kit';
import { useStore } from 'dataflow-kit/react';
import { expect, test } from 'vitest';
import { userEvent } from 'vitest/browser';
import { Do } from '../../support/actions.js';
import { renderStrictly, startEachTestFresh } from '../../support/react.jsx';

startEachTestFresh();

test.each([
  ['a sync action', (text) => Do.run(({ store }) => (store.text = text))],
  ['an async action', (text) => Do.run(async ({ store }) => (store.text = text))],
  ['a direct write', (text) => (DataFlow.getStore().text = text)],
])('a controlled input keeps its caret with %s', async (_, setText) => {
  function Field() {
    const text = useStore((store) => store.text);
    return <input value={text} onChange={(event) => setText(event.target.value)} />;
  }
  renderStrictly(<Field />);
  // Real keys, handled by React as in an app.
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  const input = screen.getByRole('textbox');
  input.focus();
  await userEvent.keyboard('ad{ArrowLeft}bc');
  expect([input.value, input.selectionStart]).toEqual(['abcd', 3]);
  expect(DataFlow.getStore().text).toBe('abcd');
});

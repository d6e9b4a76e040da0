import { act, render } from '@testing-library/react';
import { createDataFlow, DataStore, defineAction } from 'dataflow-kit';
import { DataFlowProvider, useStore } from 'dataflow-kit/react';
import { expect, onTestFinished, test, vi } from 'vitest';

function show(Component) {
  class Board extends DataStore {
    cards = { a: { title: 'old' } };
    byId = (id) => this.cards[id];
  }
  const flow = createDataFlow(new Board());
  const tree = () => (
    <DataFlowProvider flow={flow}>
      <Component />
    </DataFlowProvider>
  );
  const { container, rerender, unmount } = render(tree());
  onTestFinished(unmount);
  return { flow, store: flow.getStore(), container, renderAgain: () => rerender(tree()) };
}

test('an arrow function of the store reads the snapshot inside a selector', async () => {
  const { store, container } = show(() => useStore((board) => board.byId('a')).title);
  await act(async () => (store.cards.a.title = 'new'));
  expect(container.textContent).toBe('new');
});

test('one that can be called outside the selector is warned of, once', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  show(() => useStore().byId('a').title).renderAgain();
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('Make byId a method'));
});

test.each([
  ['Set', ({ cards }) => new Set(Object.keys(cards))],
  ['Map', ({ cards }) => new Map(Object.entries(cards))],
  ['Date', ({ cards }) => new Date(Object.keys(cards).length)],
])('a %s that a selector makes is the same until its content differs', async (_, select) => {
  const seen = new Set();
  const { store, renderAgain } = show(() => void seen.add(useStore((board) => select(board))));
  renderAgain();
  await act(async () => (store.other = 1));
  expect(seen.size).toBe(1);
  await act(async () => (store.cards.b = { title: 'more' }));
  expect(seen.size).toBe(2);
});

test('the screen shows a write to an original while its run is still waiting', async () => {
  const { flow, container } = show(() => useStore(({ cards }) => cards.b?.title));
  const Add = defineAction('Add', async ({ store }) => {
    await Promise.resolve();
    const card = { title: 'draft' };
    store.cards.b = card;
    card.title = 'saving';
    await new Promise(() => {});
  });
  await act(async () => void flow.run(new Add()));
  expect(container.textContent).toBe('saving');
});

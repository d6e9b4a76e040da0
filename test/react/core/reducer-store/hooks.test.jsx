import { screen } from '@testing-library/react';
import { computed } from 'dataflow-kit/channel';
import {
  StoreBuilder,
  StoreProvider,
  useStoreHook,
  useStoreOf,
  useStoreState,
} from 'dataflow-kit/channel/react';
import { Profiler, useLayoutEffect } from 'react';
import { expect, it, vi } from 'vitest';
import { Append, Ask, createListStore, List } from '../../../support/reducer-store.js';
import { perform, renderStrictly, startEachTestFresh } from '../../../support/react.jsx';

startEachTestFresh();

function mount(element, store = createListStore()) {
  const commits = vi.fn();
  const wrap = (children) => (
    <StoreProvider create={() => store}>
      <Profiler id="subject" onRender={commits}>
        <output>{children}</output>
      </Profiler>
    </StoreProvider>
  );
  const { rerender } = renderStrictly(wrap(element));
  commits.mockClear();
  return {
    store,
    commits,
    replace: (children) => rerender(wrap(children)),
    append: (...items) => perform(() => items.forEach((item) => store.dispatch(new Append(item)))),
  };
}

const shown = () => screen.getByRole('status').textContent;

it('renders again only when the selected part changes, even if the selector builds it', async () => {
  const First = () => useStoreState(List, (items) => items.slice(0, 1));
  const { append, commits } = mount(<First />);
  await append('a');
  await append('b');
  expect(shown()).toBe('a');
  expect(commits).toHaveBeenCalledOnce();
});

it('shares one evaluation of a computed value among components and the store', async () => {
  const evaluate = vi.fn((items) => items.length);
  const count = computed(evaluate);
  const Count = () => useStoreState(List, count);
  const { append, store } = mount([<Count key="a" />, <Count key="b" />]);
  await append('a');
  expect([shown(), store.getComputed(count)]).toEqual(['11', 1]);
  expect(evaluate.mock.calls).toEqual([
    [[], undefined],
    [['a'], 0],
  ]);
});

it('gives the store without rendering for its changes', async () => {
  const Name = () => useStoreOf(List).key.name;
  const { append, commits } = mount(<Name />);
  await append('a');
  expect(shown()).toBe('list');
  expect(commits).not.toHaveBeenCalled();
});

it('calls the latest hook once for each change, with no render, until unmounted', async () => {
  const Listener = ({ hook }) => useStoreHook(List, hook);
  const [first, second] = [vi.fn(), vi.fn()];
  const { append, commits, replace, store } = mount(<Listener hook={first} />);
  await append('a', 'b');
  await perform(() => store.dispatch(new Ask()));
  expect(commits).not.toHaveBeenCalled();
  replace(<Listener hook={second} />);
  await append('c');
  replace(null);
  await append('d');
  expect(first.mock.calls).toEqual([
    [store, ['a'], []],
    [store, ['a', 'b'], ['a']],
  ]);
  expect(second).toHaveBeenCalledOnce();
});

it('does not miss a change that is made between rendering and subscribing', () => {
  const hook = vi.fn();
  function Listener() {
    const store = useStoreOf(List);
    useStoreHook(List, hook);
    useLayoutEffect(() => {
      if (store.getState().length === 0) store.dispatch(new Append('early'));
    }, [store]);
  }
  const { store } = mount(<Listener />);
  expect(hook.mock.calls).toEqual([[store, ['early'], []]]);
});

it('builds only for the changes that the condition lets through, and asks about each', async () => {
  const asked = [];
  const condition = (previous, current) => {
    asked.push([previous.length, current.length]);
    return current.length % 2 === 0;
  };
  const builder = () => <StoreBuilder store={List} condition={condition} builder={String} />;
  const { append, commits, replace } = mount(builder());
  await append('a');
  expect(commits).not.toHaveBeenCalled();
  await append('b', 'c');
  replace(builder());
  expect(shown()).toBe('a,b');
  expect(asked).toEqual([
    [0, 1],
    [1, 2],
    [2, 3],
  ]);
});

it('builds from a store with no provider, and follows a change of store', async () => {
  const [one, other] = [createListStore(), createListStore({ initialState: ['other'] })];
  const builder = (items) => <output>{items.join()}</output>;
  const { rerender } = renderStrictly(<StoreBuilder store={one} builder={builder} />);
  await perform(() => one.dispatch(new Append('one')));
  expect(shown()).toBe('one');
  rerender(<StoreBuilder store={other} builder={builder} />);
  expect(shown()).toBe('other');
});

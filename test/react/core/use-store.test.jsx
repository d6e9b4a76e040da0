import { renderHook, screen } from '@testing-library/react';
import { createDataFlow, DataFlow, defineAction, snapshot } from 'dataflow-kit';
import { DataFlowProvider, useDataFlow, useStore } from 'dataflow-kit/react';
import { memo, Profiler, StrictMode, useEffect } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { Do, Manual, TestStore } from '../../support/actions.js';
import { perform, renderError, renderStrictly, startEachTestFresh } from '../../support/react.jsx';

startEachTestFresh();

const write = (change) => perform(() => Do.run(({ store }) => void change(store)));

function Show({ select }) {
  return JSON.stringify(useStore(select));
}

/** Mounts one selector. `commits` counts those after the first. */
function show(select) {
  const commits = vi.fn();
  const view = renderStrictly(
    <Profiler id="show" onRender={commits}>
      <Show select={select} />
    </Profiler>,
  );
  commits.mockClear();
  return { commits, value: () => JSON.parse(view.container.textContent) };
}

describe('useStore', () => {
  test('gives the immutable snapshot, with its class and getters', async () => {
    const { result } = renderHook(() => useStore(), { wrapper: StrictMode });
    const before = result.current;
    await write((store) => (store.todos[0].done = true));
    const seen = result.current;
    expect(seen).toBe(snapshot(DataFlow.getStore()));
    expect(seen).toBeInstanceOf(TestStore);
    expect([before.open.length, seen.open.length]).toEqual([2, 1]);
    expect(() => (seen.count = 1)).toThrow(TypeError);
  });

  test('renders again only when the selected part changes', async () => {
    const { commits, value } = show((store) => store.todos[0]);
    await write((store) => (store.count++, (store.todos[1].done = true)));
    expect(commits).not.toHaveBeenCalled();
    await write((store) => ((store.todos[0].done = true), (store.todos[0].title = 'new')));
    expect(commits).toHaveBeenCalledOnce();
    expect(value()).toEqual({ id: 1, title: 'new', done: true });
  });

  test.each([
    ['array', (store) => store.open.map((todo) => todo.id), [2]],
    ['object', (store) => ({ open: store.open.length }), { open: 1 }],
  ])(
    'a selector that returns a fresh %s renders only for a real change',
    async (_, select, expected) => {
      const { commits, value } = show(select);
      await write((store) => store.count++);
      expect(commits).not.toHaveBeenCalled();
      await write((store) => (store.todos[0].done = true));
      expect(value()).toEqual(expected);
    },
  );

  test('an inline selector with fresh nested values does not loop', async () => {
    const Nested = () => useStore((store) => ({ rows: [{ count: store.count }] })).rows[0].count;
    const { container } = renderStrictly(<Nested />);
    await write((store) => store.count++);
    expect(container.textContent).toBe('1');
  });

  test.each([
    ['Date', (store) => new Date(store.count), (date) => date.getTime()],
    ['Set', (store) => new Set([store.count]), (set) => [...set][0]],
    ['Map', (store) => new Map([['count', store.count]]), (map) => map.get('count')],
    ['URL', (store) => new URL(`app:${store.count}`), (url) => url.pathname],
  ])('a selected %s is never stale', async (_, select, read) => {
    const Reader = () => read(useStore(select));
    const { container } = renderStrictly(<Reader />);
    await write((store) => store.count++);
    expect(container.textContent).toBe('1');
  });

  test('shows a reordering of the keys of a selected object', async () => {
    await write((store) => (store.byId = { a: 1, b: 2 }));
    const { value } = show((store) => store.byId);
    await write((store) => (store.byId = { b: 2, a: 1 }));
    expect(Object.keys(value())).toEqual(['b', 'a']);
  });

  test('a selected item that is replaced by an equal one can still be passed to an action', async () => {
    const Finish = defineAction('Finish', (_, todo) => void (todo.done = true));
    const { result } = renderHook(() => useStore((store) => store.todos[0]), {
      wrapper: StrictMode,
    });
    await write((store) => (store.todos[0] = { id: 1, title: 'one', done: false }));
    await perform(() => Finish.run(result.current));
    expect(DataFlow.getStore().todos[0].done).toBe(true);
  });

  test('follows a selector that changes with the props', () => {
    const { container, rerender } = renderStrictly(<Show select={(store) => store.todos[0].id} />);
    rerender(<Show select={(store) => store.todos[1].id} />);
    expect(container.textContent).toBe('2');
  });

  test('shows writes in the middle of a run, outside any action and after a cancel', async () => {
    const { value } = show((store) => store.count);
    const action = await perform(() => Manual.run());
    await perform(() => (action.store.count = 1));
    expect(value()).toBe(1);
    await perform(() => (DataFlow.getStore().count = 2));
    expect(value()).toBe(2);
    await perform(() => (action.cancel(), (action.store.count = 3)));
    expect(value()).toBe(3);
  });

  test('sees a write that an effect makes before it has subscribed', async () => {
    const Writer = () => (useEffect(() => void Do.run(({ store }) => (store.count = 9)), []), null);
    const { container } = await perform(() =>
      renderStrictly([<Writer key="a" />, <Show key="b" select={(store) => store.count} />]),
    );
    expect(container.textContent).toBe('9');
  });

  test('a row whose item is deleted is removed without an error', async () => {
    const Row = ({ id }) => useStore((store) => store.todos.find((todo) => todo.id === id).title);
    const List = () => useStore((store) => store.todos).map(({ id }) => <Row key={id} id={id} />);
    const { container } = renderStrictly(<List />);
    await write((store) => store.todos.shift());
    expect(container.textContent).toBe('two');
  });

  test('follows a reset, also after dispose, and ignores the old store', async () => {
    const old = DataFlow.getStore();
    const { value } = show((store) => store.count);
    await perform(() => DataFlow.reset(Object.assign(new TestStore(), { count: 5 })));
    await perform(() => (old.count = 99));
    expect(value()).toBe(5);
    await perform(() => DataFlow.dispose());
    await perform(() => DataFlow.reset(new TestStore()));
    await write((store) => store.count++);
    expect(value()).toBe(1);
  });

  test('says what to call when there is no store', () => {
    DataFlow.dispose();
    expect(renderError(<Show />)).toMatch(/reset/);
  });

  test('toggling one of 1,000 memoised rows renders one row', async () => {
    const Toggle = defineAction('Toggle', (_, todo) => void (todo.done = !todo.done));
    const rendered = new Set();
    const Row = memo(({ todo }) => {
      rendered.add(todo.id);
      const toggle = () => Toggle.run(todo);
      return <input type="checkbox" title={todo.title} checked={todo.done} onChange={toggle} />;
    });
    const List = () => useStore().todos.map((todo) => <Row key={todo.id} todo={todo} />);
    await write((store) => {
      store.todos = Array.from({ length: 1000 }, (_, id) => ({ id, title: `#${id}`, done: false }));
    });
    renderStrictly(<List />);
    expect(rendered.size).toBe(1000);
    rendered.clear();
    await perform(() => screen.getByTitle('#500').click());
    expect([...rendered]).toEqual([500]);
    expect(screen.getByTitle('#500').checked).toBe(true);
  });
});

describe('DataFlowProvider', () => {
  const flowWith = (count) => createDataFlow(Object.assign(new TestStore(), { count }));
  const count = <Show select={(store) => store.count} />;

  test('useDataFlow gives the nearest flow, or else the default', () => {
    const flow = flowWith(1);
    const seen = new Map();
    const Probe = ({ name }) => void seen.set(name, useDataFlow());
    renderStrictly(
      <>
        <Probe name="outside" />
        <DataFlowProvider flow={flowWith(2)}>
          <DataFlowProvider flow={flow}>
            <Probe name="inside" />
          </DataFlowProvider>
        </DataFlowProvider>
      </>,
    );
    expect(seen.get('outside')).toBe(DataFlow);
    expect(seen.get('inside')).toBe(flow);
  });

  test('useStore reads the provided flow, and follows a change of it', async () => {
    const [first, second] = [flowWith(1), flowWith(2)];
    const view = renderStrictly(<DataFlowProvider flow={first}>{count}</DataFlowProvider>);
    expect(view.container.textContent).toBe('1');
    view.rerender(<DataFlowProvider flow={second}>{count}</DataFlowProvider>);
    await perform(() => second.run(new Do(({ store }) => store.count++)));
    expect(view.container.textContent).toBe('3');
    view.unmount();
    expect([first.isDisposed, second.isDisposed]).toEqual([false, false]);
  });
});

import { screen } from '@testing-library/react';
import { createDataFlow, DataFlow } from 'dataflow-kit';
import { DataFlowProvider, DataSync, DataSyncNotifier } from 'dataflow-kit/react';
import { Activity, Profiler, startTransition, Suspense, use, useEffect } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { Do, Manual, TestStore } from '../../support/actions.js';
import { perform, renderStrictly, startEachTestFresh } from '../../support/react.jsx';

startEachTestFresh();

class Load extends Manual {}
class Save extends Manual {}

function Sync(props) {
  return (
    <DataSync
      actions={[Load, Save]}
      loadingBuilder={() => 'loading'}
      errorBuilder={(error) => `failed: ${error?.message}`}
      builder={(store, hasActionExecuted) => `${store.count} ${hasActionExecuted}`}
      {...props}
    />
  );
}

const text = () => document.body.textContent.trim();
const start = (Type) => perform(() => Type.run());
const mount = (element) => perform(() => renderStrictly(element));
const error = new Error('no');

describe('DataSync', () => {
  test('shows content, then loading, then content with the new state', async () => {
    await mount(<Sync />);
    expect(text()).toBe('0 false');
    const load = await start(Load);
    expect(text()).toBe('loading');
    await perform(() => load.resolve((load.store.count = 4)));
    expect(text()).toBe('4 true');
  });

  test('follows the store, but not the status, of actions that it does not list', async () => {
    await mount(<Sync />);
    await perform(() => (Manual.run().store.count = 2));
    expect(text()).toBe('2 false');
  });

  test('counts a subclass as the listed type', async () => {
    await mount(<Sync />);
    await start(class extends Load {});
    expect(text()).toBe('loading');
  });

  test('loading wins over error, and error over content', async () => {
    await mount(<Sync />);
    const [load, save] = [await start(Load), await start(Save)];
    await perform(() => load.reject(error));
    expect(text()).toBe('loading');
    await perform(() => save.resolve());
    expect(text()).toBe('failed: no');
    await perform(() => Load.run().resolve());
    expect(text()).toBe('0 true');
  });

  test('shows a failure whose error is undefined', async () => {
    await mount(<Sync />);
    await perform(() => Load.run().reject(undefined));
    expect(text()).toBe('failed: undefined');
  });

  test('has accessible defaults, which show an error as text', async () => {
    await mount(<Sync loadingBuilder={undefined} errorBuilder={undefined} />);
    const load = await start(Load);
    expect(screen.getByRole('status').textContent).toMatch(/loading/i);
    await perform(() => load.reject(new Error('<b>no</b>')));
    expect(screen.getByRole('alert').textContent).toContain('<b>no</b>');
    await perform(() => Load.run().reject(Object.create(null)));
    expect(screen.getByRole('alert').textContent).toBe('Something failed.');
  });

  test.each([
    ['disableLoadingBuilder', ['0 true', 'failed: no']],
    ['disableErrorBuilder', ['loading', '0 true']],
  ])('%s leaves the content in place', async (flag, expected) => {
    await mount(<Sync {...{ [flag]: true }} />);
    const load = await start(Load);
    const whileLoading = text();
    await perform(() => load.reject(error));
    expect([whileLoading, text()]).toEqual(expected);
  });

  test('sees a run that is in flight when it mounts, from its first render', async () => {
    const load = Load.run();
    const builder = vi.fn((_, hasActionExecuted) => String(hasActionExecuted));
    await mount(<Sync builder={builder} />);
    expect(builder).not.toHaveBeenCalled();
    await perform(() => load.resolve());
    expect(text()).toBe('true');
  });

  test('does not see a run that ended before it mounted', async () => {
    await Load.run().reject(error);
    await mount(<Sync />);
    expect(text()).toBe('0 false');
  });

  test('sees a sync failure that a child starts in its effect', async () => {
    function Child() {
      useEffect(() => {
        Do.run(() => {
          throw error;
        });
      }, []);
      return null;
    }
    await mount(<Sync actions={[Do]} builder={() => <Child />} />);
    expect(text()).toBe('failed: no');
  });

  test('a type loads while any run does, then has the outcome of the newest', async () => {
    await mount(<Sync />);
    const [older, newer] = [await start(Load), await start(Load)];
    await perform(() => newer.reject(error));
    expect(text()).toBe('loading');
    await perform(() => older.resolve());
    expect(text()).toBe('failed: no');
  });

  test('a dropped run does not hide the failure of the run that was going', async () => {
    class Submit extends Load {
      static concurrency = 'drop';
    }
    await mount(<Sync />);
    const first = await start(Submit);
    await start(Submit);
    await perform(() => first.reject(error));
    expect(text()).toBe('failed: no');
  });

  test('keeps its statuses when the parent renders with a fresh list', async () => {
    const { rerender } = await mount(<Sync />);
    await perform(() => Load.run().reject(error));
    rerender(<Sync />);
    expect(text()).toBe('failed: no');
  });

  test('follows a change of the listed types', async () => {
    const { rerender } = await mount(<Sync actions={[Load]} />);
    const save = await start(Save);
    await start(Load);
    rerender(<Sync actions={[Save]} />);
    expect(text()).toBe('loading');
    await perform(() => save.resolve());
    expect(text()).toBe('0 true');
  });

  test('onMount runs once, and its run is seen', async () => {
    const onMount = vi.fn(() => Load.run());
    const { rerender } = await mount(<Sync onMount={onMount} />);
    rerender(<Sync onMount={() => onMount()} />);
    expect(onMount).toHaveBeenCalledOnce();
    expect(text()).toBe('loading');
  });

  test.each([
    ['an async action', Load, [], 'loading'],
    ['a sync action that writes', Do, [({ store }) => store.count++], '1'],
  ])('builder can start %s once, with no warning and no loop', async (_, Type, args, expected) => {
    const runs = [];
    const builder = (store, hasActionExecuted) => {
      if (!hasActionExecuted) runs.push(Type.run(...args));
      return store.count;
    };
    // A mounted neighbour, which React would warn about updating during a render.
    await mount(<Sync actions={[Type]} loadingBuilder={() => null} builder={() => null} />);
    await mount(<Sync actions={[Type]} builder={builder} />);
    expect([runs.length, text()]).toEqual([1, expected]);
  });

  test('shows what happened while an Activity hid it, and does not call onMount again', async () => {
    const onMount = vi.fn();
    const content = <Sync onMount={onMount} />;
    const { rerender } = await mount(<Activity>{content}</Activity>);
    await perform(() => rerender(<Activity mode="hidden">{content}</Activity>));
    const load = await start(Load);
    await perform(() => load.resolve((load.store.count = 4)));
    await perform(() => rerender(<Activity>{content}</Activity>));
    expect([text(), onMount.mock.calls.length]).toEqual(['4 true', 1]);
  });

  test('starts afresh after a reset', async () => {
    await mount(<Sync />);
    await perform(() => Load.run().reject(error));
    await start(Save);
    await perform(() => DataFlow.reset(Object.assign(new TestStore(), { count: 7 })));
    expect(text()).toBe('7 false');
    await start(Load);
    expect(text()).toBe('loading');
  });

  test('sees runs after a dispose and a reset', async () => {
    await mount(<Sync />);
    await perform(() => (DataFlow.dispose(), DataFlow.reset(new TestStore())));
    await start(Load);
    expect(text()).toBe('loading');
  });

  test('sees only the runs of its own flow', async () => {
    const flow = createDataFlow(new TestStore());
    await mount(
      <DataFlowProvider flow={flow}>
        <Sync />
      </DataFlowProvider>,
    );
    await start(Load);
    expect(text()).toBe('0 false');
    await perform(() => flow.run(new Load()));
    expect(text()).toBe('loading');
  });
});

describe.each([
  ['actionNotifier', ({ pairs }) => <Sync actions={[]} actionNotifier={pairs} />],
  ['DataSyncNotifier', ({ pairs }) => <DataSyncNotifier actions={pairs} />],
])('%s', (_, Notifier) => {
  test('calls each matching listener once for each transition', async () => {
    const [onLoad, onSave, onAny] = [vi.fn(), vi.fn(), vi.fn()];
    await mount(
      <Notifier
        pairs={[
          [Load, onLoad],
          [Save, onSave],
          [Manual, onAny],
        ]}
      />,
    );
    const load = await start(Load);
    await perform(() => load.resolve());
    expect(onLoad.mock.calls).toEqual([
      [load, 'loading'],
      [load, 'success'],
    ]);
    expect(onAny.mock.calls).toEqual(onLoad.mock.calls);
    expect(onSave).not.toHaveBeenCalled();
  });

  test('calls the newest listener, and none after unmounting', async () => {
    const [old, current] = [vi.fn(), vi.fn()];
    const { rerender, unmount } = await mount(<Notifier pairs={[[Load, old]]} />);
    rerender(<Notifier pairs={[[Load, current]]} />);
    const load = await start(Load);
    unmount();
    await load.resolve();
    expect([old.mock.calls, current.mock.calls]).toEqual([[], [[load, 'loading']]]);
  });

  test('does not call the listener of a render that is still suspended', async () => {
    const [shown, pending] = [vi.fn(), vi.fn()];
    const never = new Promise(() => {});
    const Waiting = () => use(never);
    const page = (listener, content) => (
      <Suspense>
        <Notifier pairs={[[Load, listener]]} />
        {content}
      </Suspense>
    );
    const { rerender } = await mount(page(shown));
    await perform(() => startTransition(() => rerender(page(pending, <Waiting />))));
    const load = await start(Load);
    expect([shown.mock.calls, pending.mock.calls]).toEqual([[[load, 'loading']], []]);
  });

  test.each(['visible', 'hidden'])(
    'never hears what happened while it was hidden, if it mounted %s',
    async (first) => {
      const listener = vi.fn();
      const page = (mode) => (
        <Activity mode={mode}>
          <Notifier pairs={[[Load, listener]]} />
        </Activity>
      );
      const { rerender } = await mount(page(first));
      await perform(() => rerender(page('hidden')));
      const load = await start(Load);
      await perform(() => rerender(page('visible')));
      await perform(() => load.resolve());
      expect(listener.mock.calls).toEqual([[load, 'success']]);
    },
  );

  test('a listener that throws is reported and stops no other', async () => {
    console.error.mockImplementation(() => {});
    const listener = vi.fn();
    const fail = () => {
      throw error;
    };
    await mount(
      <Notifier
        pairs={[
          [Load, fail],
          [Load, listener],
        ]}
      />,
    );
    await start(Load);
    expect(listener).toHaveBeenCalledOnce();
    expect(console.error.mock.calls.flat()).toContain(error);
    console.error.mockClear();
  });

  test('goes on after a dispose and a reset', async () => {
    const listener = vi.fn();
    await mount(<Notifier pairs={[[Load, listener]]} />);
    await perform(() => (DataFlow.dispose(), DataFlow.reset(new TestStore())));
    await start(Load);
    expect(listener).toHaveBeenCalledOnce();
  });
});

test('actionNotifier hears the run that onMount starts', async () => {
  const seen = [];
  await mount(
    <Sync onMount={() => Do.run()} actionNotifier={[[Do, (_, status) => seen.push(status)]]} />,
  );
  expect(seen).toEqual(['loading', 'success']);
});

test('DataSyncNotifier hears a run that its child starts on mounting', async () => {
  const seen = [];
  await mount(
    <DataSyncNotifier actions={[[Do, (_, status) => seen.push(status)]]}>
      <Sync onMount={() => Do.run()} />
    </DataSyncNotifier>,
  );
  expect(seen).toEqual(['loading', 'success']);
});

test('DataSyncNotifier hears both ends of each run that a child starts when it is shown', async () => {
  const [seen, runs] = [[], []];
  function Child() {
    useEffect(() => {
      const load = Load.run();
      runs.push(load);
      return () => load.cancel();
    }, []);
  }
  const content = (
    <DataSyncNotifier actions={[[Load, (load, status) => seen.push([load, status])]]}>
      <Child />
    </DataSyncNotifier>
  );
  const { rerender } = await mount(<Activity mode="hidden">{content}</Activity>);
  await perform(() => rerender(<Activity mode="visible">{content}</Activity>));
  await perform(() => runs.at(-1).resolve());
  expect(runs.map((load) => load.status)).toEqual(['cancelled', 'success']);
  expect(seen).toEqual(
    runs.flatMap((load) => [
      [load, 'loading'],
      [load, load.status],
    ]),
  );
});

test('DataSyncNotifier goes on hearing while Suspense shows a fallback in its place', async () => {
  const listener = vi.fn();
  const never = new Promise(() => {});
  const Waiting = () => use(never);
  const page = (content) => (
    <Suspense fallback="waiting">
      <DataSyncNotifier actions={[[Load, listener]]}>{content}</DataSyncNotifier>
    </Suspense>
  );
  const { rerender } = await mount(page());
  await perform(() => rerender(page(<Waiting />)));
  const load = await start(Load);
  expect([text(), listener.mock.calls]).toEqual(['waiting', [[load, 'loading']]]);
});

test('DataSyncNotifier shows its children and never renders again', async () => {
  const commits = vi.fn();
  await mount(
    <Profiler id="notifier" onRender={commits}>
      <DataSyncNotifier actions={[[Do, () => {}]]}>child</DataSyncNotifier>
    </Profiler>,
  );
  commits.mockClear();
  await perform(() => Do.run(({ store }) => store.count++));
  await perform(() => DataFlow.reset(new TestStore()));
  expect(text()).toBe('child');
  expect(commits).not.toHaveBeenCalled();
});

import { DataSync, useActions, useDataSync, useTryDataSync } from 'dataflow-kit/react';
import { memo } from 'react';
import { describe, expect, test, vi } from 'vitest';
import { Do, Manual } from '../../support/actions.js';
import { perform, renderError, renderStrictly, startEachTestFresh } from '../../support/react.jsx';

startEachTestFresh();

class Load extends Manual {}
class Save extends Manual {}
const error = new Error('no');

function Around({ types, builder }) {
  return <DataSync actions={types} disableLoadingBuilder disableErrorBuilder builder={builder} />;
}

const Child = memo(({ report }) => report(useDataSync()));

const readers = {
  useActions: function Reader({ types, report }) {
    return report(useActions([...types]));
  },
  'useDataSync in a memoised child': ({ types, report }) => (
    <Around types={types} builder={() => <Child report={report} />} />
  ),
  'useDataSync in builder': ({ types, report }) => (
    <Around
      types={types}
      builder={function Builder() {
        return report(useDataSync());
      }}
    />
  ),
  'useTryDataSync in builder': ({ types, report }) => (
    <Around
      types={types}
      builder={function Builder() {
        return report(useTryDataSync());
      }}
    />
  ),
};

describe.each(Object.entries(readers))('%s', (_, Reader) => {
  /** Returns a function that gives the state of the latest render. */
  function watch(types = [Load, Save]) {
    const report = vi.fn(() => null);
    renderStrictly(<Reader types={types} report={report} />);
    return () => report.mock.lastCall[0];
  }

  test('is idle at first', () => {
    const state = watch()();
    expect([...state.allActionsStatus]).toEqual([
      [Load, 'idle'],
      [Save, 'idle'],
    ]);
    expect(state).toMatchObject({
      isAnyActionLoading: false,
      hasAnyActionError: false,
      isAnyActionSuccessful: false,
      areAllActionsSuccessful: false,
      isAnyActionCancelled: false,
    });
    expect(
      state.whichActionIsLoading ?? state.whichActionHasError ?? state.firstActionError,
    ).toBeUndefined();
  });

  test('says which type is loading', async () => {
    const state = watch();
    await perform(() => Save.run());
    expect([state().allActionsStatus.get(Save), state().isAnyActionLoading]).toEqual([
      'loading',
      true,
    ]);
    expect(state().whichActionIsLoading).toBe(Save);
    expect([state().getStatus(Load), state().getStatus(Save)]).toEqual(['idle', 'loading']);
  });

  test('gives the error and the stack of a failed type, until it runs again', async () => {
    const state = watch();
    await perform(() => Save.run().reject(error));
    expect(state()).toMatchObject({
      hasAnyActionError: true,
      firstActionError: error,
      firstActionStackTrace: error.stack,
    });
    expect(state().whichActionHasError).toBe(Save);
    expect([state().getError(Save), state().getStackTrace(Save)]).toEqual([error, error.stack]);
    expect(state().getError(Load)).toBeUndefined();
    await perform(() => Save.run());
    expect([state().hasAnyActionError, state().getError(Save)]).toEqual([false, undefined]);
  });

  test('all are successful only when each one is', async () => {
    const state = watch();
    await perform(() => Load.run().resolve());
    expect(state()).toMatchObject({ isAnyActionSuccessful: true, areAllActionsSuccessful: false });
    await perform(() => Save.run().resolve());
    expect(state().areAllActionsSuccessful).toBe(true);
  });

  test('with no types, not all are successful', () => {
    expect(watch([])().areAllActionsSuccessful).toBe(false);
  });

  test('shows a cancellation', async () => {
    const state = watch();
    await perform(() => Load.run().cancel());
    expect([state().isAnyActionCancelled, state().getStatus(Load)]).toEqual([true, 'cancelled']);
  });

  test('the resets render', async () => {
    const state = watch();
    await perform(() => Promise.all([Load.run().reject(error), Save.run().resolve()]));
    const before = state();
    await perform(() => before.resetStatus(Load));
    expect(state()).not.toBe(before);
    expect([state().getStatus(Load), state().getStatus(Save)]).toEqual(['idle', 'success']);
    expect(state().firstActionError).toBeUndefined();
    const { resetAllStatuses } = state();
    await perform(resetAllStatuses);
    expect(state().getStatus(Save)).toBe('idle');
  });

  test('a reset in one component leaves the others alone', async () => {
    const [first, second] = [watch(), watch()];
    await perform(() => Load.run().reject(error));
    await perform(() => first().resetAllStatuses());
    expect([first().getStatus(Load), second().getStatus(Load)]).toEqual(['idle', 'error']);
  });
});

test('useActions does not render for other actions or for writes', async () => {
  const report = vi.fn(() => null);
  renderStrictly(<readers.useActions types={[Load]} report={report} />);
  report.mockClear();
  await perform(() => Do.run(({ store }) => store.count++));
  expect(report).not.toHaveBeenCalled();
});

test('hooks in builder survive the switch to loading and back', async () => {
  function Builder() {
    return useDataSync().getStatus(Load);
  }
  const { container } = renderStrictly(<DataSync actions={[Load]} builder={Builder} />);
  const load = await perform(() => Load.run());
  await perform(() => load.resolve());
  expect(container.textContent).toBe('success');
});

test('errorBuilder can use the hooks to dismiss the error', async () => {
  function Dismiss() {
    return <button onClick={useDataSync().resetAllStatuses}>Dismiss</button>;
  }
  const view = renderStrictly(
    <DataSync actions={[Load]} errorBuilder={Dismiss} builder={() => 'content'} />,
  );
  await perform(() => Load.run().reject(error));
  await perform(() => view.getByRole('button').click());
  expect(view.container.textContent).toBe('content');
});

test('outside a DataSync, useDataSync throws and useTryDataSync gives null', () => {
  const Tries = () => JSON.stringify(useTryDataSync());
  expect(renderError(<Child report={() => null} />)).toMatch(/useDataSync.*<DataSync>/);
  expect(renderStrictly(<Tries />).container.textContent).toBe('null');
});

import { cleanup, fireEvent, render, screen } from '@testing-library/react';
import { DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { createBugReport, DataFlowInspector, mountInspector } from 'dataflow-kit/inspector';
import { useStore } from 'dataflow-kit/react';
import { StrictMode } from 'react';
import { expect, test, vi } from 'vitest';

const Count = defineAction('Count', ({ store }) => (store.count += 1));

function App() {
  const count = useStore((store) => store.count);
  return (
    <DataFlowInspector defaultOpen>
      <button onClick={() => Count.run()}>Count {count}</button>
    </DataFlowInspector>
  );
}

/** For a test file that names the simulated DOM. */
export function testAppWithInspector() {
  test('an app with the inspector at its root renders and runs, silently', async () => {
    const logs = ['error', 'warn', 'log'].map((level) => vi.spyOn(console, level));
    DataFlow.init(
      new (class extends DataStore {
        count = 0;
      })(),
    );
    render(<App />, { wrapper: StrictMode });
    fireEvent.click(screen.getByRole('button', { name: 'Count 0' }));
    await screen.findByRole('button', { name: 'Count 1' });
    mountInspector()();
    expect(JSON.stringify(await createBugReport({ screenshot: false }))).toContain('Count');
    cleanup();
    await vi.dynamicImportSettled();
    expect(document.querySelector('dataflow-inspector')).toBeNull();
    expect(logs.flatMap((log) => log.mock.calls)).toEqual([]);
  });
}

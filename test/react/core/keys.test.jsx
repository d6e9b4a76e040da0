import { act, cleanup, render, screen } from '@testing-library/react';
import { DataFlow, defineAction } from 'dataflow-kit';
import { DataSync, DataSyncNotifier, useActions, useStore } from 'dataflow-kit/react';
import { Component, Suspense, use } from 'react';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Do, Manual, TestStore } from '../../support/actions.js';
import { record } from '../../support/recording.js';

beforeEach(() => DataFlow.reset(new TestStore()));
afterEach(() => {
  cleanup();
  vi.restoreAllMocks();
});

const endings = new Map();
const Save = defineAction(
  'Save',
  (_, id) => new Promise((resolve, reject) => endings.set(id, { resolve, reject })),
  { key: (id) => id },
);
Save.prototype.onException = () => {};

test('each key has a status of its own, and only its component renders', async () => {
  const renders = [];
  function Status({ id }) {
    renders.push(id);
    return <p>{useActions([Save.keyed(id)]).getStatus(Save.keyed(id))}</p>;
  }
  const { container } = render([1, 2, 3].map((id) => <Status key={id} id={id} />));
  const shown = () => [...container.children].map(({ textContent }) => textContent);
  act(() => void [1, 2].map((id) => Save.run(id)));
  expect(shown()).toEqual(['loading', 'loading', 'idle']);
  await act(async () => endings.get(1).reject(new Error('Offline')));
  await act(async () => endings.get(2).resolve());
  expect(shown()).toEqual(['error', 'success', 'idle']);
  expect(renders).toEqual([1, 2, 3, 1, 2, 1, 2]);
});

test('DataSync and DataSyncNotifier take a keyed type', async () => {
  const heard = [];
  const { container } = render(
    <DataSyncNotifier actions={[[Save.keyed(1), (_, status) => heard.push(status)]]}>
      <DataSync actions={[Save.keyed(1)]} builder={() => 'Ready'} />
    </DataSyncNotifier>,
  );
  act(() => void Save.run(2));
  expect(container.textContent).toBe('Ready');
  act(() => void Save.run(1));
  await act(async () => endings.get(1).reject(new Error('Offline')));
  expect(container.textContent).toBe('Offline');
  expect(heard).toEqual(['loading', 'error']);
});

class Boundary extends Component {
  state = {};
  static getDerivedStateFromError = (error) => ({ error });
  render() {
    return this.state.error?.message ?? this.props.children;
  }
}

test('asking for a key that is not listed is refused, and does not read as idle', () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const Status = () => useActions([Save]).getStatus(Save.keyed(1));
  const { container } = render(
    <Boundary>
      <Status />
    </Boundary>,
  );
  expect(container.textContent).toContain('List Save.keyed(1) itself');
});

test('use(run.unwrap()) takes a failure to the error boundary', async () => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  const run = Manual.run();
  const Board = () => use(run.unwrap());
  await act(async () =>
    render(
      <Boundary>
        <Suspense fallback="Loading">
          <Board />
        </Suspense>
      </Boundary>,
    ),
  );
  expect(screen.getByText('Loading')).toBeTruthy();
  await act(() => run.reject(new Error('The board is gone')));
  expect(screen.getByText('The board is gone')).toBeTruthy();
});

test('useStore keeps a selection for as long as equals accepts it', () => {
  const sameTens = (previous, next) => Math.floor(previous / 10) === Math.floor(next / 10);
  const Count = () => useStore((store) => store.count, sameTens);
  const { container } = render(<Count />);
  const shown = [9, 12].map((count) => {
    act(() => void Do.run(({ store }) => void (store.count = count)));
    return container.textContent;
  });
  expect(shown).toEqual(['0', '12']);
});

test('time travel shows the status that each key had', async () => {
  const recorder = record();
  const Status = ({ id }) => useActions([Save.keyed(id)]).getStatus(Save.keyed(id)) + ' ';
  const { container } = render([1, 2].map((id) => <Status key={id} id={id} />));
  act(() => void [1, 2].map((id) => Save.run(id)));
  await act(async () => endings.get(1).reject(new Error('Offline')));
  await act(async () => endings.get(2).resolve());
  act(() => void [1, 2].map((id) => Save.run(id)));
  const shown = recorder
    .entries()
    .filter(({ status }) => status === 'error' || status === 'success')
    .map(({ id }) => (act(() => recorder.travelTo(id)), container.textContent));
  expect(shown).toEqual(['error loading ', 'error success ']);
});

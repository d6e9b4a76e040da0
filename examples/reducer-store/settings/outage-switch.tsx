import { useStoreHook, useStoreOf, useStoreState } from 'dataflow-kit/channel/react';
import type { TodoRepository } from '../todos/repository.js';
import { OutageToggled, Settings } from './store.js';

export function OutageSwitch({ repository }: { repository: TodoRepository }) {
  const { dispatch } = useStoreOf(Settings);
  const outage = useStoreState(Settings, (state) => state.outage);
  // A hook follows the live state only, so time travel does not reach the repository.
  useStoreHook(Settings, (_, state) => repository.simulateOutage(state.outage));
  return (
    <label className="row">
      <input
        type="checkbox"
        className="checkbox"
        checked={outage}
        onChange={() => dispatch(new OutageToggled())}
      />
      Make requests fail
    </label>
  );
}

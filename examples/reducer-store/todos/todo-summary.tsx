import { useStoreState } from 'dataflow-kit/channel/react';
import { progress, Todos } from './state.js';

export function TodoSummary() {
  const { done, total } = useStoreState(Todos, progress);
  return <p className="summary muted">{total > 0 && `${done} of ${total} done`}</p>;
}

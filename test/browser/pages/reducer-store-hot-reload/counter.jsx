import { useStoreOf, useStoreState } from 'dataflow-kit/channel/react';
import { Count, Increment } from './store.js';

export function Counter() {
  const { dispatch } = useStoreOf(Count);
  const count = useStoreState(Count);
  return <button onClick={() => dispatch(new Increment())}>Count {count}</button>;
}

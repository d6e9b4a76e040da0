import { StoreProvider } from 'dataflow-kit/channel/react';
import { Counter } from './counter.jsx';
import { createCountStore } from './store.js';

export function App() {
  return (
    <StoreProvider create={() => createCountStore()}>
      <Counter />
    </StoreProvider>
  );
}

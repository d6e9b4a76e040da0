import { DataFlow, DataStore, defineAction } from 'dataflow-kit';
import { useStore } from 'dataflow-kit/react';
import { Fragment } from 'react';
import { createRoot } from 'react-dom/client';

class Shop extends DataStore {
  items = [];
  total = 0;
  problem = null;
}

DataFlow.init(new Shop());

const AddItem = defineAction('AddItem', ({ store }, name) => {
  store.items.push(name);
  store.total += 5;
});

const Pay = defineAction('Pay', async ({ store }) => {
  await Promise.resolve();
  store.problem = new TypeError('The card was refused', { cause: new Error('No funds') });
  throw new Error('Payment failed');
});

function add(name) {
  AddItem.run(name);
}

function App() {
  const items = useStore((store) => store.items);
  return (
    <>
      <button onClick={() => add('Tea')}>Add tea</button>
      <button onClick={() => add('Milk')}>Add milk</button>
      <button onClick={() => void Pay.run()}>Pay</button>
      <output id="items">{items.join(', ')}</output>
    </>
  );
}

// For the extension, the app is bare: it has nothing of the inspector.
const bare = location.search === '?bare';
const Around = bare ? Fragment : (await import('dataflow-kit/inspector')).DataFlowInspector;

createRoot(document.getElementById('root')).render(
  <Around>
    <App />
  </Around>,
);

// With the extension installed, the cart is inspected with no dataflow-kit import at all.
import 'dataflow-kit/redux-devtools';
import { inspectStore, mountInspector } from 'dataflow-kit/inspector';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { useOrders } from './order-store.js';

// This store has no middleware, and holds a Map and Dates, which only inspectStore can travel.
inspectStore(useOrders, { name: 'Orders' });

const root = document.getElementById('root');
if (!root) throw new Error('The page has no element with the id "root".');

createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

mountInspector();

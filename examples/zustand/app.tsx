import { Counter } from './counter.js';
import { OrderList } from './order-list.js';

export function App() {
  return (
    <main className="page">
      <a className="small" href="/">
        ← All examples
      </a>
      <header className="stack">
        <div className="row">
          <h1>Corner café</h1>
          <span className="badge">Zustand</span>
        </div>
        <p className="muted">
          Two ordinary stores: the cart uses <code>devtools()</code>, and the orders go through{' '}
          <code>inspectStore</code>. Place an order, then open the inspector and step back.
        </p>
      </header>
      <Counter />
      <OrderList />
    </main>
  );
}

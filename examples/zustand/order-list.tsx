import { formatPrice, totalOf } from './menu.js';
import { useOrders } from './order-store.js';

export function OrderList() {
  const orders = useOrders((state) => state.orders);
  return (
    <section className="stack" aria-labelledby="orders">
      <h2 id="orders">Orders</h2>
      {orders.size === 0 ? (
        <p className="empty">No orders yet. Add something from the menu.</p>
      ) : (
        <ul className="list">
          {[...orders].toReversed().map(([number, { quantities, placedAt, ready }]) => (
            <li key={number} className="row">
              <div className="grow">
                <h3>
                  {Object.entries(quantities)
                    .map(([name, quantity]) => `${quantity} × ${name}`)
                    .join(', ')}
                </h3>
                <p className="muted small">
                  Order {number} · {placedAt.toLocaleTimeString()} ·{' '}
                  {formatPrice(totalOf(quantities))}
                </p>
              </div>
              {ready ? (
                <span className="badge">Ready</span>
              ) : (
                <span className="muted small">
                  <span className="spinner" /> Preparing
                </span>
              )}
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}

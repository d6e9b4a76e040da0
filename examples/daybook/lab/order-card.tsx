import { useStore } from 'dataflow-kit/react';
import { Icon } from '../shell/icon.js';
import type { AppStore } from '../store.js';
import { RemoveOrderLine, ResetOrder } from './lab-actions.js';

const currency = new Intl.NumberFormat('en', { style: 'currency', currency: 'USD' });
const price = (cents: number) => currency.format(cents / 100);

export function OrderCard() {
  const order = useStore((store: AppStore) => store.lab.order);
  return (
    <section className="order card stack">
      <div>
        <h2>A bug worth reporting</h2>
        <p className="muted small">
          Remove an item and watch the total. Then save a report from the inspector, open it in a
          new tab and load it into the app: the bug is back.
        </p>
      </div>
      <ul aria-label="Order">
        {order.lines.map((line) => (
          <li key={line.name} className="row">
            <span className="grow">{line.name}</span>
            {price(line.cents)}
            <button
              className="button quiet"
              aria-label={`Remove ${line.name}`}
              onClick={() => RemoveOrderLine.run(line)}
            >
              <Icon name="bin" />
            </button>
          </li>
        ))}
      </ul>
      <p className="order-total row spread">
        <span>Total</span>
        {price(order.total)}
      </p>
      {order.total !== order.sum && (
        <div className="alert row" role="alert">
          <p className="grow">
            The total is {price(order.total)}, but the items add up to {price(order.sum)}.
          </p>
          <button className="button" onClick={() => ResetOrder.run()}>
            Start over
          </button>
        </div>
      )}
    </section>
  );
}

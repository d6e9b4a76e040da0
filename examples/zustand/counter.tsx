import { useCart } from './cart-store.js';
import './counter.css';
import { formatPrice, MENU, totalOf } from './menu.js';
import { useOrders } from './order-store.js';

export function Counter() {
  const { quantities, add, remove, empty } = useCart();
  const place = useOrders((state) => state.place);
  const total = totalOf(quantities);

  function order() {
    place(quantities);
    empty();
  }

  return (
    <section className="stack" aria-labelledby="menu">
      <h2 id="menu">Menu</h2>
      <ul className="list">
        {MENU.map(({ name, note, cents }) => (
          <li key={name} className="row">
            <div className="grow">
              <h3>{name}</h3>
              <p className="muted small">
                {note} · {formatPrice(cents)}
              </p>
            </div>
            <button
              className="button step"
              aria-label={`Remove ${name}`}
              disabled={!quantities[name]}
              onClick={() => remove(name)}
            >
              −
            </button>
            <output className="quantity" aria-label={name}>
              {quantities[name] ?? 0}
            </output>
            <button className="button step" aria-label={`Add ${name}`} onClick={() => add(name)}>
              +
            </button>
          </li>
        ))}
      </ul>
      <div className="row spread">
        <p>
          Total{' '}
          <output className="total" aria-label="Total">
            {formatPrice(total)}
          </output>
        </p>
        <button className="button primary" disabled={total === 0} onClick={order}>
          Place order
        </button>
      </div>
    </section>
  );
}

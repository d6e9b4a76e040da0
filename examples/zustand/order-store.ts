import { create } from 'zustand';
import type { Quantities } from './menu.js';

const PREPARATION_MS = 2000;

interface Order {
  quantities: Quantities;
  placedAt: Date;
  ready: boolean;
}

interface Orders {
  /** By order number. */
  orders: ReadonlyMap<number, Order>;
  place: (quantities: Quantities) => void;
}

export const useOrders = create<Orders>()((set, get) => ({
  orders: new Map(),
  place(quantities) {
    const number = get().orders.size + 1;
    const order = { quantities, placedAt: new Date(), ready: false };
    const put = (next: Order) => set({ orders: new Map(get().orders).set(number, next) });
    put(order);
    setTimeout(() => put({ ...order, ready: true }), PREPARATION_MS);
  },
}));

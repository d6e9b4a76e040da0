import { create } from 'zustand';
import { devtools } from 'zustand/middleware';
import type { Quantities } from './menu.js';

interface Cart {
  quantities: Quantities;
  add: (name: string) => void;
  remove: (name: string) => void;
  empty: () => void;
}

function changed({ quantities }: Cart, name: string, by: number): Pick<Cart, 'quantities'> {
  const { [name]: quantity = 0, ...others } = quantities;
  return { quantities: quantity + by > 0 ? { ...quantities, [name]: quantity + by } : others };
}

export const useCart = create<Cart>()(
  devtools(
    (set) => ({
      quantities: {},
      add: (name) => set((cart) => changed(cart, name, 1), false, { type: 'add', name }),
      remove: (name) => set((cart) => changed(cart, name, -1), false, { type: 'remove', name }),
      empty: () => set({ quantities: {} }, false, 'empty'),
    }),
    { name: 'Cart' },
  ),
);

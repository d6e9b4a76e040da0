import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';

export const wait = createAsyncThunk('wait', () => new Promise(() => {}));

export const shop = configureStore({ reducer: () => 0, devTools: { name: 'shop' } });

// Two stores of one name from one running of a module are both live.
export const carts = [0, 0].map((count) =>
  createStore(devtools(() => ({ count }), { name: 'cart' })),
);

import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query/react';
import { applyMiddleware, compose, legacy_createStore as createStore } from 'redux';
import { create } from 'zustand';
import { devtools } from 'zustand/middleware';

/** What a server would have been asked, and what the plain store's middleware has seen. */
window.requests = [];
window.throughMiddleware = [];

export const api = createApi({
  baseQuery: async (path) => ({ data: `answer ${window.requests.push(path)}` }),
  endpoints: (build) => ({ news: build.query({ query: () => 'news', providesTags: ['news'] }) }),
  tagTypes: ['news'],
});

export const visit = createAsyncThunk('shop/visit', async () => window.requests.push('visit'));

export const shop = createSlice({
  name: 'shop',
  initialState: { total: 0, open: false, pin: 'secret-1234' },
  reducers: {
    added: (state, { payload }) => void (state.total += payload),
    toggled: (state) => void (state.open = !state.open),
  },
});

export const shopStore = configureStore({
  reducer: { shop: shop.reducer, api: api.reducer },
  middleware: (defaults) => defaults().concat(api.middleware),
  devTools: {
    name: 'Shop',
    actionsDenylist: ['api/config', 'ubscriptions'],
    stateSanitizer: (state) => ({ ...state, shop: { ...state.shop, pin: '<hidden>' } }),
  },
});

const logger = () => (next) => (action) => {
  window.throughMiddleware.push(action.type);
  return next(action);
};

export const plainStore = createStore(
  (count = 0, action) => (action.type === 'ticked' ? count + 1 : count),
  compose(applyMiddleware(logger), window.__REDUX_DEVTOOLS_EXTENSION__({ name: 'Plain' })),
);

export const useLikes = create(devtools(() => ({ likes: 0, at: new Date(0) }), { name: 'Likes' }));
export const useLeft = create(devtools(() => ({ turns: 0 }), { name: 'Group', store: 'left' }));
export const useRight = create(devtools(() => ({ turns: 0 }), { name: 'Group', store: 'right' }));

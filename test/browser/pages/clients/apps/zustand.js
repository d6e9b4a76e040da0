// The page's query lists the middleware, from the outside in.
import { temporal } from 'zundo';
import { create } from 'zustand';
import { createJSONStorage, devtools, persist, subscribeWithSelector } from 'zustand/middleware';
import { immer } from 'zustand/middleware/immer';
import { disk, EMPTY, itemOf, server, start } from './inbox.jsx';

const middleware = {
  devtools: (inner) => devtools(inner, { enabled: true }),
  persist: (inner) => persist(inner, { name: 'inbox', storage: createJSONStorage(() => disk) }),
  temporal,
  subscribeWithSelector,
  immer,
};
const inbox = (set, get) => ({
  ...EMPTY,
  listItems: () => get().items,
  add: (text) => set(({ items }) => ({ items: [...items, itemOf(text)] }), false, 'add'),
  toggle: () => set(({ open }) => ({ open: !open }), false, 'toggle'),
});
const names = location.search.slice(1).split(',');
const useInbox = create(names.reduceRight((inner, name) => middleware[name](inner), inbox));
useInbox.subscribe(({ items }) => items, server.ask);

start({
  add: (text) => useInbox.getState().add(text),
  toggle: () => useInbox.getState().toggle(),
  useInbox: () => ({
    open: useInbox(({ open }) => open),
    items: useInbox((state) => state.listItems()),
  }),
  steps: () => useInbox.temporal.getState().pastStates.length,
});

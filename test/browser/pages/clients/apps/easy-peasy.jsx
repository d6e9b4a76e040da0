// It hangs its actions on `dispatch`, computes fields with getters, and gives thunks the app's `getState`.
import { action, computed, createStore, StoreProvider, thunk, useStoreState } from 'easy-peasy';
import { useEffect } from 'react';
import { itemOf, server, start } from './inbox.jsx';

const store = createStore({
  open: false,
  items: [],
  count: computed((state) => state.items.length),
  toggle: action((state) => void (state.open = !state.open)),
  add: action((state, items) => void (state.items = items)),
  append: thunk(({ add }, text, { getState }) => add([...getState().items, itemOf(text)])),
  listen: thunk(({ append }) => server.connect(append)),
});
const { append, toggle, listen } = store.getActions();

function Feed() {
  useEffect(() => listen(), []);
  return null;
}

start({
  add: append,
  toggle,
  Feed,
  useInbox() {
    const { open, items, count } = useStoreState((state) => state);
    return { open, items: count === items.length ? items : [] };
  },
  Provider: ({ children }) => <StoreProvider store={store}>{children}</StoreProvider>,
});

import { legacy_createStore as createStore } from 'redux';
import { persistReducer, persistStore } from 'redux-persist';
import { disk, reducer } from './inbox.jsx';
import { startRedux } from './redux-inbox.jsx';

const storage = {
  getItem: async () => null,
  setItem: async (name, text) => disk.setItem(name, text),
};
const store = createStore(
  persistReducer({ key: 'inbox', storage, timeout: 0 }, reducer),
  window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__(),
);
persistStore(store, null, () => startRedux(store));

import { List, Map } from 'immutable';
import { legacy_createStore as createStore } from 'redux';
import { startRedux } from './redux-inbox.jsx';

function reducer(state = Map({ open: false, items: List() }), { type, item }) {
  if (type === 'toggle') return state.update('open', (open) => !open);
  return type === 'add' ? state.update('items', (items) => items.push(item)) : state;
}

startRedux(createStore(reducer, window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__()), {
  read: (state) => state.toObject(),
});

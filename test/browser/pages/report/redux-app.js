import { legacy_createStore as createStore } from 'redux';

const store = createStore(
  (state = { users: [] }, { type, user }) =>
    type === 'signIn' ? { users: [...state.users, user] } : state,
  window.__REDUX_DEVTOOLS_EXTENSION__(),
);
store.subscribe(() => {
  document.querySelector('p').textContent = `Signed in: ${store.getState().users.join(', ')}`;
});
window.store = store;

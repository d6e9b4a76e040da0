import { Provider, useSelector } from 'react-redux';
import { itemOf, start } from './inbox.jsx';

export const addAction = (text) => ({ type: 'add', item: itemOf(text) });

export function startRedux(store, { read = (state) => state, Around, ...parts } = {}) {
  start({
    add: (text) => store.dispatch(addAction(text)),
    toggle: () => store.dispatch({ type: 'toggle' }),
    useInbox: () => ({
      open: useSelector((state) => read(state).open),
      items: useSelector((state) => read(state).items),
    }),
    read,
    Provider: ({ children }) => (
      <Provider store={store}>{Around ? <Around>{children}</Around> : children}</Provider>
    ),
    ...parts,
  });
}

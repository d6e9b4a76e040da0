// A thunk that subscribes, and RTK Query hooks that travel unmounts and that it leaves mounted.
import { configureStore } from '@reduxjs/toolkit';
import { createApi } from '@reduxjs/toolkit/query/react';
import { useEffect } from 'react';
import { useDispatch, useSelector } from 'react-redux';
import { reducer, server } from './inbox.jsx';
import { addAction, startRedux } from './redux-inbox.jsx';

const api = createApi({
  baseQuery: server.ask,
  endpoints: (build) => ({ word: build.query({ query: (name) => name }) }),
});
const store = configureStore({
  reducer: { api: api.reducer, inbox: reducer },
  middleware: (defaults) => defaults({ serializableCheck: false }).concat(api.middleware),
});
const listen = (dispatch) => server.connect((text) => dispatch(addAction(text)));

function Feed() {
  const dispatch = useDispatch();
  useEffect(() => dispatch(listen), [dispatch]);
  api.useWordQuery('feed', { refetchOnMountOrArgChange: true });
  return null;
}

function Around({ children }) {
  api.useWordQuery(useSelector((state) => state.inbox.items.length));
  return children;
}

startRedux(store, { Feed, Around, read: (state) => state.inbox });

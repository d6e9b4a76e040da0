// A Redux app that fetches in each of the usual ways. `window.posts` drives it.
import { configureStore, createAsyncThunk } from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { Provider, useSelector } from 'react-redux';
import createSagaMiddleware from 'redux-saga';
import { call, takeEvery } from 'redux-saga/effects';

const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: '/api' }),
  tagTypes: ['Post'],
  endpoints: (build) => ({
    post: build.query({ query: () => '/post', providesTags: ['Post'] }),
    like: build.mutation({
      query: (url) => ({ url, method: 'POST' }),
      invalidatesTags: (_, error) => (error ? [] : ['Post']),
    }),
  }),
});

const count = (state = 0, { type }) => state + Number(type === 'batched');
const ROWS = Array.from({ length: 12 }, (_, index) => index);
const rows = (state = ROWS, { changed = [] }) =>
  changed.length > 0 ? state.map((row, index) => row + Number(changed.includes(index))) : state;
const visits = (state = 0, { type }) => state + Number(type === 'visit');

function createStore(devTools) {
  const sagas = createSagaMiddleware();
  // While they are held, listeners hear of a batched action only with the next plain one.
  const queueNotification = (notify) =>
    window.posts?.holdsNotifications ? undefined : queueMicrotask(notify);
  const created = configureStore({
    reducer: { api: api.reducer, count, rows, visits },
    middleware: (defaults) => defaults().concat(api.middleware, sagas),
    enhancers: (defaults) =>
      typeof defaults === 'function'
        ? defaults({ autoBatch: { type: 'callback', queueNotification } })
        : defaults,
    devTools,
  });
  sagas.run(function* () {
    yield takeEvery('search', function* () {
      yield call(fetch, '/api/search');
    });
  });
  return created;
}

const store = createStore(true);
window.posts = { api, store, createStore, createAsyncThunk };

function Post() {
  const { data } = api.usePostQuery();
  return data ? <Reactions post={data} /> : null;
}

function Reactions({ post }) {
  return Object.entries(post.reactions).map(([name, number]) => (
    <output key={name} id={name}>
      {number}
    </output>
  ));
}

function Count() {
  return <p>Counted {useSelector((state) => state.count)}</p>;
}

function Row({ index }) {
  return <i>{useSelector((state) => state.rows[index])}</i>;
}

function Clock() {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    window.posts.tick = () => flushSync(() => setTicks((before) => before + 1));
  }, []);
  return <p>{ticks}</p>;
}

createRoot(document.getElementById('root')).render(
  <Provider store={store}>
    <Post />
    <Count />
    <Clock />
    {ROWS.map((index) => (
      <Row key={index} index={index} />
    ))}
  </Provider>,
);

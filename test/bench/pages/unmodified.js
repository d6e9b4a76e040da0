import { configureStore, createSlice } from '@reduxjs/toolkit';
import { devtools } from 'zustand/middleware';
import { createStore } from 'zustand/vanilla';
import { checksum, keyOf, makeTodos, targetOf } from '../workload.js';

const query = new URLSearchParams(location.search);
const shape = query.get('shape');
const size = Number(query.get('size'));

function toggled(all, key) {
  const todo = { ...all[key], done: !all[key].done };
  return shape === 'list' ? all.with(key, todo) : { ...all, [key]: todo };
}

const APPS = {
  /** As the log-only enhancer of Redux DevTools connects a store in production. */
  autoPause(todos) {
    let state = { todos };
    const link = window.__REDUX_DEVTOOLS_EXTENSION__?.connect({ autoPause: true });
    link?.init(state);
    function toggle(type, key) {
      state = { todos: toggled(state.todos, key) };
      link?.send({ type: `todos/${type}` }, state);
    }
    return { store: { getState: () => state }, toggle };
  },
  Zustand(todos) {
    const store = createStore(devtools(() => ({ todos }), { name: 'Todos', enabled: true }));
    const toggle = (type, key) =>
      store.setState((state) => ({ todos: toggled(state.todos, key) }), false, `todos/${type}`);
    return { store, toggle };
  },
  'Redux Toolkit'(todos) {
    const flip = (state, { payload }) =>
      void (state.todos[payload].done = !state.todos[payload].done);
    const lastTypes = Array.from({ length: 10 }, (_, burst) => [`last${burst}`, flip]);
    const reducers = { toggle: flip, ...Object.fromEntries(lastTypes) };
    const { reducer, actions } = createSlice({ name: 'todos', initialState: { todos }, reducers });
    const store = configureStore({ reducer });
    return { store, toggle: (type, key) => store.dispatch(actions[type](key)) };
  },
};

const { store, toggle } = APPS[query.get('app')](makeTodos(shape, size));
let step = 0;

/** Runs an action every 10 ms, the last with a type of its own. Resolves with the time of that. */
window.runActions = (count, lastType) =>
  new Promise((resolve) => {
    let left = count;
    const timer = setInterval(() => {
      const now = Date.now();
      toggle(--left ? 'toggle' : lastType, keyOf(shape, targetOf(step++, size)));
      if (left) return;
      clearInterval(timer);
      resolve(now);
    }, 10);
  });
window.checksum = () => checksum(store.getState().todos);

import { configureStore, createSlice } from '@reduxjs/toolkit';
import { DataFlow, DataStore, defineAction, snapshot } from 'dataflow-kit';
import { action, observable } from 'mobx';
import { createStore } from 'zustand/vanilla';

/** What each operation does to a mutable state. Three of the four sides run this very code. */
const MUTATIONS = {
  list: {
    toggle(state, id) {
      const todo = state.todos.find((item) => item.id === id);
      todo.done = !todo.done;
    },
    insert: (state, todo) => void state.todos.unshift(todo),
    filter: (state, id) => void (state.todos = state.todos.filter((item) => item.id !== id)),
    assign: (state, todos) => void (state.todos = todos),
  },
  keyed: {
    toggle(state, id) {
      const todo = state.todos[`id${id}`];
      todo.done = !todo.done;
    },
    insert: (state, todo) => void (state.todos[`id${todo.id}`] = todo),
    filter: (state, id) => {
      delete state.todos[`id${id}`];
    },
    assign: (state, todos) => void (state.todos = todos),
  },
};

const UPDATES = {
  list: {
    toggle(todos, id) {
      const index = todos.findIndex((item) => item.id === id);
      return todos.with(index, { ...todos[index], done: !todos[index].done });
    },
    insert: (todos, todo) => [todo, ...todos],
    filter: (todos, id) => todos.filter((item) => item.id !== id),
    assign: (_, todos) => todos,
  },
  keyed: {
    toggle: (todos, id) => ({
      ...todos,
      [`id${id}`]: { ...todos[`id${id}`], done: !todos[`id${id}`].done },
    }),
    insert: (todos, todo) => ({ ...todos, [`id${todo.id}`]: todo }),
    filter(todos, id) {
      const rest = { ...todos };
      delete rest[`id${id}`];
      return rest;
    },
    assign: (_, todos) => todos,
  },
};

/** Each gives `run(argument)`, and `read()`, which is what a component would get afterwards. */
export const SIDES = {
  'dataflow-kit'(shape, operation, todos) {
    class Store extends DataStore {
      todos = todos;
    }
    DataFlow.init(new Store());
    const mutate = MUTATIONS[shape][operation];
    const Change = defineAction('Change', ({ store }, argument) => mutate(store, argument));
    return {
      run: (argument) => Change.run(argument),
      read: () => snapshot(DataFlow.getStore()).todos,
    };
  },
  'Redux Toolkit'(shape, operation, todos) {
    const mutate = MUTATIONS[shape][operation];
    const { reducer, actions } = createSlice({
      name: 'todos',
      initialState: { todos },
      reducers: { change: (state, { payload }) => mutate(state, payload) },
    });
    const store = configureStore({ reducer });
    return {
      run: (argument) => store.dispatch(actions.change(argument)),
      read: () => store.getState().todos,
    };
  },
  MobX(shape, operation, todos) {
    const state = observable({ todos });
    const mutate = MUTATIONS[shape][operation];
    return { run: action((argument) => mutate(state, argument)), read: () => state.todos };
  },
  Zustand(shape, operation, todos) {
    const store = createStore(() => ({ todos }));
    const update = UPDATES[shape][operation];
    return {
      run: (argument) => store.setState((state) => ({ todos: update(state.todos, argument) })),
      read: () => store.getState().todos,
    };
  },
};

import { combinedReducer, typedReducer } from 'dataflow-kit/channel';
import { ToggleTodo } from './data-actions.js';
import type { Todo } from './repository.js';
import type { TodoState } from './state.js';
import {
  LoadingStarted,
  RequestFailed,
  TodoAdded,
  TodoRemoved,
  TodosLoaded,
  TodoUpdated,
} from './ui-actions.js';

function withTodo(state: TodoState, changed: Todo): TodoState {
  const todos = state.todos.map((todo) => (todo.id === changed.id ? changed : todo));
  return { ...state, todos, error: null };
}

export const todoReducer = combinedReducer<TodoState>([
  typedReducer(LoadingStarted, (_, state) => ({ ...state, loading: true })),
  typedReducer(TodosLoaded, ({ todos }) => ({ todos, loading: false, error: null })),
  typedReducer(TodoAdded, ({ todo }, state) => ({
    ...state,
    todos: [...state.todos, todo],
    error: null,
  })),
  typedReducer(ToggleTodo, ({ todo, completedAt }, state) =>
    withTodo(state, { ...todo, completedAt }),
  ),
  typedReducer(TodoUpdated, ({ todo }, state) => withTodo(state, todo)),
  typedReducer(TodoRemoved, ({ id }, state) => ({
    ...state,
    todos: state.todos.filter((todo) => todo.id !== id),
    error: null,
  })),
  typedReducer(RequestFailed, ({ message }, state) => ({
    ...state,
    loading: false,
    error: message,
  })),
]);

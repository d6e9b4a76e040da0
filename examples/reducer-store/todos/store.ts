import { Store, workerMiddleware } from 'dataflow-kit/channel';
import { ListTodos } from './data-actions.js';
import { todoReducer } from './reducer.js';
import type { TodoRepository } from './repository.js';
import { Todos } from './state.js';
import { createTodoWatcher } from './watcher.js';

export function createTodoStore(repository: TodoRepository) {
  const store = new Store({
    key: Todos,
    initialState: { todos: [], loading: true, error: null },
    reducer: todoReducer,
    middleware: [workerMiddleware([createTodoWatcher(repository)])],
  });
  // Its worker waits until the provider has mounted, so StrictMode makes no second request.
  void store.dispatch(new ListTodos());
  return store;
}

import { cachedWatcher, combinedWorker, typedWorker, worker } from 'dataflow-kit/channel';
import { AddTodo, EditTodos, ListTodos, RemoveTodo, ToggleTodo } from './data-actions.js';
import type { TodoRepository } from './repository.js';
import type { TodoState } from './state.js';
import {
  LoadingStarted,
  RequestFailed,
  TodoAdded,
  TodoRemoved,
  TodosLoaded,
  TodoUpdated,
} from './ui-actions.js';

function createTodoWorker(repository: TodoRepository) {
  return combinedWorker<TodoState>([
    typedWorker(ListTodos, async ({ put, signal }) => {
      await put(new LoadingStarted());
      await put(new TodosLoaded(await repository.list(signal)));
    }),
    typedWorker(AddTodo, async ({ put, signal }, { title }) => {
      await put(new TodoAdded(await repository.add(title, signal)));
    }),
    typedWorker(ToggleTodo, async ({ put, signal }, { todo, completedAt }) => {
      try {
        await repository.update(todo.id, { completedAt }, signal);
      } catch (error) {
        await put(new TodoUpdated(todo));
        throw error;
      }
      await put(new TodoUpdated({ ...todo, completedAt }));
    }),
    typedWorker(RemoveTodo, async ({ put, signal }, { id }) => {
      await repository.remove(id, signal);
      await put(new TodoRemoved(id));
    }),
  ]);
}

/** Requests wait in one queue, so that they reach the server in the order of the clicks. */
export function createTodoWatcher(repository: TodoRepository) {
  const work = createTodoWorker(repository);
  return cachedWatcher(
    worker<TodoState>(async (context, action) => {
      try {
        await work(context, action);
      } catch (error) {
        await context.put(
          new RequestFailed(error instanceof Error ? error.message : String(error)),
        );
        // Thrown on, so that the inspector shows a failed run and the cache stays stale.
        throw error;
      }
    }),
    (actions) =>
      actions.filter((action) => action instanceof ListTodos || action instanceof EditTodos),
    { concurrency: 'queue' },
  );
}

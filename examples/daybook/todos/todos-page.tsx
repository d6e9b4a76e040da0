import { DataSync, useStore } from 'dataflow-kit/react';
import { Failure } from '../shell/failure.js';
import { Loading } from '../shell/loading.js';
import type { AppStore } from '../store.js';
import { NewTodoForm } from './new-todo-form.js';
import { SaveStatus } from './save-status.js';
import { LoadTodos } from './todo-actions.js';
import { TodoFilters } from './todo-filters.js';
import { TodoList } from './todo-list.js';
import './todos.css';

export function TodosPage() {
  const hasLoaded = useStore((store: AppStore) => store.hasLoadedTodos);
  return (
    <DataSync
      name="Todos"
      actions={[LoadTodos]}
      onMount={() => {
        if (!hasLoaded) LoadTodos.run();
      }}
      loadingBuilder={() => <Loading label="Loading your todos…" />}
      errorBuilder={(error) => (
        <Failure summary="Your todos did not load." error={error} onRetry={() => LoadTodos.run()} />
      )}
      builder={(store: AppStore) =>
        store.hasLoadedTodos ? (
          <>
            <NewTodoForm />
            <TodoFilters />
            <TodoList />
            <SaveStatus />
          </>
        ) : (
          <button className="load-todos button" onClick={() => LoadTodos.run()}>
            Load your todos
          </button>
        )
      }
    />
  );
}

import { MultiStoreProvider } from 'dataflow-kit/channel/react';
import { FilterButtons } from './settings/filter-buttons.js';
import { OutageSwitch } from './settings/outage-switch.js';
import { createSettingsStore } from './settings/store.js';
import { NewTodoForm } from './todos/new-todo-form.js';
import { RefreshButton } from './todos/refresh-button.js';
import { TodoRepository } from './todos/repository.js';
import { createTodoStore } from './todos/store.js';
import { TodoList } from './todos/todo-list.js';
import { TodoSummary } from './todos/todo-summary.js';

const repository = new TodoRepository();
const stores = [() => createTodoStore(repository), createSettingsStore];

export function App() {
  return (
    <MultiStoreProvider create={stores}>
      <main className="page">
        <nav className="row spread small">
          <a href={`/${location.search}`}>← Back to the demo</a>
          <span className="badge">Reducer store</span>
        </nav>
        <header className="row spread">
          <div>
            <h1>Todos</h1>
            <TodoSummary />
          </div>
          <RefreshButton />
        </header>
        <NewTodoForm />
        <FilterButtons />
        <TodoList />
        <aside className="card stack small">
          <h2>Follow a request</h2>
          <p className="muted">
            Press Refresh and open the inspector. <code>ListTodos</code> starts a worker, which asks
            the repository and puts <code>TodosLoaded</code> for the reducer. Coming back to this
            tab asks too, but the cache skips the worker for 5 minutes.
          </p>
          <OutageSwitch repository={repository} />
        </aside>
      </main>
    </MultiStoreProvider>
  );
}

import { ChoreList } from './chore-list.js';

export function App() {
  return (
    <main className="page">
      <a className="small" href="/">
        ← All examples
      </a>
      <header className="stack">
        <div className="row">
          <h1>Chores</h1>
          <span className="badge">TanStack Query</span>
        </div>
        <p className="muted">
          An ordinary app with a query and a mutation. Finish a chore, then pick the total in the
          inspector to follow it back to your click.
        </p>
      </header>
      <ChoreList />
    </main>
  );
}

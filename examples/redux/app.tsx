import { Articles } from './articles.js';
import { SavedArticles } from './saved-articles.js';

export function App() {
  return (
    <main className="page">
      <a className="small" href="/">
        ← All examples
      </a>
      <header className="stack">
        <div className="row">
          <h1>Reading list</h1>
          <span className="badge">Redux Toolkit</span>
        </div>
        <p className="muted">
          An ordinary app with a slice, a thunk and RTK Query. Save a few articles, then open the
          inspector to travel through them or skip one.
        </p>
      </header>
      <Articles />
      <SavedArticles />
    </main>
  );
}

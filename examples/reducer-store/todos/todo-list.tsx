import { useStoreState } from 'dataflow-kit/channel/react';
import { type Filter, Settings } from '../settings/store.js';
import { Todos } from './state.js';
import { TodoRow } from './todo-row.js';

const EMPTY_TEXTS: Record<Filter, string> = {
  All: 'Nothing here yet. Add a todo above.',
  Open: 'Nothing left to do.',
  Done: 'Nothing is done yet.',
};

export function TodoList() {
  const { todos, loading, error } = useStoreState(Todos);
  const filter = useStoreState(Settings, (state) => state.filter);
  const shown = todos.filter(
    (todo) => filter === 'All' || filter === (todo.completedAt ? 'Done' : 'Open'),
  );
  return (
    <>
      {error && (
        <p className="alert" role="alert">
          That did not work. {error}
        </p>
      )}
      {shown.length > 0 ? (
        <ul className="list" aria-label="Todos">
          {shown.map((todo) => (
            <TodoRow key={todo.id} todo={todo} />
          ))}
        </ul>
      ) : (
        !error && <p className="empty">{loading ? 'Loading…' : EMPTY_TEXTS[filter]}</p>
      )}
    </>
  );
}

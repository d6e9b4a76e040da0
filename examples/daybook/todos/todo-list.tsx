import { useStore } from 'dataflow-kit/react';
import type { AppStore } from '../store.js';
import { TodoRow } from './todo-row.js';

const EMPTY = {
  All: 'Nothing here yet. Add your first todo above.',
  Open: 'Nothing left to do. Enjoy the day.',
  Done: 'Todos that you tick off will show up here.',
};

export function TodoList() {
  const todos = useStore((store: AppStore) => store.visibleTodos);
  const filter = useStore((store: AppStore) => store.filter);
  if (todos.length === 0) return <p className="empty">{EMPTY[filter]}</p>;
  return (
    <ul className="list" aria-label="Todos">
      {todos.map((todo) => (
        <TodoRow key={todo.id} todo={todo} />
      ))}
    </ul>
  );
}

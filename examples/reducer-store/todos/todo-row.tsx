import { useStoreOf } from 'dataflow-kit/channel/react';
import { RemoveTodo, ToggleTodo } from './data-actions.js';
import type { Todo } from './repository.js';
import { Todos } from './state.js';

export function TodoRow({ todo }: { todo: Todo }) {
  const { dispatch } = useStoreOf(Todos);
  return (
    <li className="todo row">
      <label className="row grow">
        <input
          type="checkbox"
          className="checkbox"
          checked={todo.completedAt !== null}
          onChange={() => dispatch(new ToggleTodo(todo))}
        />
        <span className="grow">{todo.title}</span>
      </label>
      <button
        type="button"
        className="button quiet small"
        aria-label={`Remove ${todo.title}`}
        onClick={() => dispatch(new RemoveTodo(todo.id))}
      >
        Remove
      </button>
    </li>
  );
}

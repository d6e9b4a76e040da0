import { memo, useRef, useState } from 'react';
import { Day } from '../shell/day.js';
import { Icon } from '../shell/icon.js';
import { TitleEditor } from './title-editor.js';
import { DeleteTodo, RenameTodo, ToggleTodo } from './todo-actions.js';
import type { Todo } from './todo.js';

/** Snapshots share what did not change, so `memo` skips every row but the one that did. */
export const TodoRow = memo(function TodoRow({ todo }: { todo: Todo }) {
  const [isEditing, setIsEditing] = useState(false);
  const editButton = useRef<HTMLButtonElement>(null);

  function finishEditing(title: string) {
    if (title && title !== todo.title) RenameTodo.run(todo, title);
    setIsEditing(false);
  }

  return (
    <li className="todo row">
      {isEditing ? (
        <TitleEditor title={todo.title} onFinish={finishEditing} returnFocusTo={editButton} />
      ) : (
        <label className="row grow">
          <input
            className="checkbox"
            type="checkbox"
            checked={todo.done}
            onChange={() => ToggleTodo.run(todo)}
          />
          <span className="grow">{todo.title}</span>
        </label>
      )}
      <Day date={todo.createdAt} />
      <button
        ref={editButton}
        className="button quiet"
        aria-label={`Edit ${todo.title}`}
        onClick={() => setIsEditing(true)}
      >
        <Icon name="pencil" />
      </button>
      <button
        className="button quiet"
        aria-label={`Delete ${todo.title}`}
        onClick={() => DeleteTodo.run(todo)}
      >
        <Icon name="bin" />
      </button>
    </li>
  );
});

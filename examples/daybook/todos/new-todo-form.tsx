import { useState, type SyntheticEvent } from 'react';
import { MAX_TITLE_LENGTH } from '../../server/contract.js';
import { AddTodo } from './todo-actions.js';

export function NewTodoForm() {
  const [title, setTitle] = useState('');

  function submit(event: SyntheticEvent) {
    event.preventDefault();
    if (title.trim()) AddTodo.run(title.trim());
    setTitle('');
  }

  return (
    <form className="row" onSubmit={submit}>
      <input
        className="input"
        aria-label="New todo"
        placeholder="What needs doing?"
        maxLength={MAX_TITLE_LENGTH}
        value={title}
        onChange={(event) => setTitle(event.target.value)}
      />
      <button className="button primary">Add</button>
    </form>
  );
}

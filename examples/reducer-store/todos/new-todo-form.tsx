import { useStoreOf } from 'dataflow-kit/channel/react';
import { type SyntheticEvent, useState } from 'react';
import { MAX_TITLE_LENGTH } from '../../server/contract.js';
import { AddTodo } from './data-actions.js';
import { Todos } from './state.js';

export function NewTodoForm() {
  const { dispatch } = useStoreOf(Todos);
  const [title, setTitle] = useState('');

  function submit(event: SyntheticEvent) {
    event.preventDefault();
    if (title.trim()) void dispatch(new AddTodo(title.trim()));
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
      <button type="submit" className="button primary">
        Add
      </button>
    </form>
  );
}

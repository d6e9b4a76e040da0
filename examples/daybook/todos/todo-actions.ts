import { DataAction, defineAction, snapshot, type Retryable } from 'dataflow-kit';
import { api } from '../api.js';
import type { AppStore } from '../store.js';
import { Todo, type Filter } from './todo.js';

export class LoadTodos extends DataAction<AppStore> {
  static concurrency = 'latest' as const;
  static retryable = true;

  async execute() {
    const todos = await api.listTodos({ signal: this.signal });
    this.store.todos = todos.map((data) => Todo.fromData(data));
    this.store.hasLoadedTodos = true;
  }
}

/** Waits for a pause in the editing, and never lets one save overtake another. */
export class SaveTodos extends DataAction<AppStore> implements Retryable {
  static debounce = 300;
  static concurrency = 'queue' as const;

  async execute() {
    const sent = snapshot(this.store.todos);
    await api.saveTodos(
      sent.map((todo) => todo.toData()),
      { signal: this.signal },
    );
    // A snapshot keeps its identity until something in it changes.
    this.store.hasUnsavedTodos = snapshot(this.store.todos) !== sent;
  }

  retry(): SaveTodos {
    return new SaveTodos();
  }
}

/** Each edit shows at once, and is saved afterwards. */
function saveAfter(action: DataAction<AppStore>): void {
  action.store.hasUnsavedTodos = true;
  action.next(() => new SaveTodos());
}

export const AddTodo = defineAction(
  'AddTodo',
  (action: DataAction<AppStore>, title: string) => {
    action.store.todos.push(new Todo(title));
    // The Done filter would hide what was just added.
    if (action.store.filter === 'Done') action.store.filter = 'All';
    saveAfter(action);
  },
  { retryable: true },
);

// A component passes the todo from its snapshot. Inside the action, that is the live todo.
export const ToggleTodo = defineAction('ToggleTodo', (action: DataAction<AppStore>, todo: Todo) => {
  todo.toggle();
  saveAfter(action);
});

export const RenameTodo = defineAction(
  'RenameTodo',
  (action: DataAction<AppStore>, todo: Todo, title: string) => {
    todo.title = title;
    saveAfter(action);
  },
);

export const DeleteTodo = defineAction('DeleteTodo', (action: DataAction<AppStore>, todo: Todo) => {
  action.store.todos = action.store.todos.filter((other) => other !== todo);
  saveAfter(action);
});

export const SetFilter = defineAction(
  'SetFilter',
  ({ store }: DataAction<AppStore>, filter: Filter) => {
    store.filter = filter;
  },
);

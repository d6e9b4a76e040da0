// Data actions ask for something. Components dispatch them, and the worker answers.
import { Action, CachedAction } from 'dataflow-kit/channel';
import type { Todo } from './repository.js';

export class ListTodos extends CachedAction {
  readonly cacheKey = 'todos';

  constructor({ skipCache = false } = {}) {
    super();
    this.skipCache = skipCache;
  }
}

export abstract class EditTodos extends Action {}

export class AddTodo extends EditTodos {
  readonly title: string;

  constructor(title: string) {
    super();
    this.title = title;
  }
}

/** The reducer takes this one too, so that the checkbox does not wait for the server. */
export class ToggleTodo extends EditTodos {
  readonly todo: Todo;
  readonly completedAt: string | null;

  constructor(todo: Todo) {
    super();
    this.todo = todo;
    this.completedAt = todo.completedAt ? null : new Date().toISOString();
  }
}

export class RemoveTodo extends EditTodos {
  readonly id: string;

  constructor(id: string) {
    super();
    this.id = id;
  }
}

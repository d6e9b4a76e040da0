// UI actions say what has happened. The worker puts them, and the reducer turns them into state.
import { Action } from 'dataflow-kit/channel';
import type { Todo } from './repository.js';

export class LoadingStarted extends Action {}

export class TodosLoaded extends Action {
  readonly todos: readonly Todo[];

  constructor(todos: readonly Todo[]) {
    super();
    this.todos = todos;
  }
}

abstract class TodoNews extends Action {
  readonly todo: Todo;

  constructor(todo: Todo) {
    super();
    this.todo = todo;
  }
}

export class TodoAdded extends TodoNews {}

/** The todo as the server has it. */
export class TodoUpdated extends TodoNews {}

export class TodoRemoved extends Action {
  readonly id: string;

  constructor(id: string) {
    super();
    this.id = id;
  }
}

export class RequestFailed extends Action {
  readonly message: string;

  constructor(message: string) {
    super();
    this.message = message;
  }
}

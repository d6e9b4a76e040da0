import { computed, stateKey } from 'dataflow-kit/channel';
import type { Todo } from './repository.js';

export interface TodoState {
  readonly todos: readonly Todo[];
  readonly loading: boolean;
  readonly error: string | null;
}

export const Todos = stateKey<TodoState>('todos');

export const progress = computed(({ todos }: TodoState) => ({
  done: todos.filter((todo) => todo.completedAt).length,
  total: todos.length,
}));

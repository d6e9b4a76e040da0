import type { TodoData } from '../../server/contract.js';

export class Todo {
  // crypto.randomUUID is missing on plain HTTP, as when the demo is opened from a phone.
  id = crypto.getRandomValues(new Uint32Array(2)).join('-');
  title: string;
  createdAt = new Date();
  completedAt: Date | null = null;

  constructor(title: string) {
    this.title = title;
  }

  get done(): boolean {
    return this.completedAt !== null;
  }

  toggle(): void {
    this.completedAt = this.done ? null : new Date();
  }

  toData(): TodoData {
    return {
      id: this.id,
      title: this.title,
      createdAt: this.createdAt.toISOString(),
      completedAt: this.completedAt?.toISOString() ?? null,
    };
  }

  static fromData(data: TodoData): Todo {
    const todo = new Todo(data.title);
    todo.id = data.id;
    todo.createdAt = new Date(data.createdAt);
    todo.completedAt = data.completedAt === null ? null : new Date(data.completedAt);
    return todo;
  }
}

export const FILTERS = {
  All: () => true,
  Open: (todo: Todo) => !todo.done,
  Done: (todo: Todo) => todo.done,
};

export type Filter = keyof typeof FILTERS;

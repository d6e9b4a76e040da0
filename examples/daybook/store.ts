import { DataStore } from 'dataflow-kit';
import type { Account } from './account/account.js';
import { Lab } from './lab/lab.js';
import type { Post } from './posts/post.js';
import type { Page } from './shell/navigation.js';
import { FILTERS, type Filter, type Todo } from './todos/todo.js';

/** Everything that decides what is on the screen, so that time travel brings all of it back. */
export class AppStore extends DataStore {
  page: Page;

  todos: Todo[] = [];
  filter: Filter = 'All';
  hasLoadedTodos = false;
  hasUnsavedTodos = false;

  account: Account | null = null;

  feed = { posts: [] as Post[], nextCursor: 0 as number | null };
  search = { query: '', results: null as Post[] | null };

  lab = new Lab();

  constructor(page: Page) {
    super();
    this.page = page;
  }

  get visibleTodos(): Todo[] {
    return this.todos.filter(FILTERS[this.filter]);
  }

  get openCount(): number {
    return this.todos.filter(FILTERS.Open).length;
  }
}

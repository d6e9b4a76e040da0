import { DataAction, defineAction } from 'dataflow-kit';
import { api } from '../api.js';
import type { AppStore } from '../store.js';
import { toPost } from './post.js';

/** `drop` ignores a second click, which would fetch the same page twice. */
export class LoadFeedPage extends DataAction<AppStore> {
  static concurrency = 'drop' as const;
  static retryable = true;

  async execute() {
    const cursor = this.store.feed.nextCursor;
    if (cursor === null) return;
    const page = await api.readFeed(cursor, { signal: this.signal });
    this.store.feed.posts.push(...page.posts.map(toPost));
    this.store.feed.nextCursor = page.nextCursor;
  }
}

/** Waits for a pause in the typing. `latest` aborts older requests, so no stale answer lands. */
export const SearchPosts = defineAction(
  'SearchPosts',
  async ({ store, signal }: DataAction<AppStore>, query: string) => {
    const posts = query.trim() ? await api.search(query, { signal }) : null;
    store.search.results = posts && posts.map(toPost);
  },
  { concurrency: 'latest', debounce: 250, retryable: true },
);

/** Synchronous, so that the input shows each key at once. */
export const SetQuery = defineAction('SetQuery', (action: DataAction<AppStore>, query: string) => {
  action.store.search.query = query;
  action.next(() => new SearchPosts(query));
});

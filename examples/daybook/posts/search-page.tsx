import { useActions, useStore } from 'dataflow-kit/react';
import { MAX_QUERY_LENGTH } from '../../server/contract.js';
import { Failure } from '../shell/failure.js';
import { Loading } from '../shell/loading.js';
import type { AppStore } from '../store.js';
import { SearchPosts, SetQuery } from './post-actions.js';
import { PostList } from './post-list.js';

export function SearchPage() {
  const query = useStore((store: AppStore) => store.search.query);
  return (
    <>
      <input
        className="input"
        type="search"
        aria-label="Search posts"
        placeholder="Try “plan” or “travel”"
        maxLength={MAX_QUERY_LENGTH}
        value={query}
        onChange={(event) => SetQuery.run(event.target.value)}
      />
      <SearchResults query={query} />
    </>
  );
}

function SearchResults({ query }: { query: string }) {
  const results = useStore((store: AppStore) => store.search.results);
  const { isAnyActionLoading, hasAnyActionError, firstActionError } = useActions([SearchPosts]);
  if (!query.trim()) return <p className="empty">Search titles, summaries and topics.</p>;
  if (hasAnyActionError) {
    const retry = () => SearchPosts.run(query);
    return <Failure summary="The search failed." error={firstActionError} onRetry={retry} />;
  }
  return (
    <>
      <div className="small">
        {isAnyActionLoading ? (
          <Loading label="Searching…" />
        ) : (
          results && <output className="muted">{describeCount(results.length)}</output>
        )}
      </div>
      {results && <PostList label="Results" posts={results} />}
    </>
  );
}

function describeCount(count: number): string {
  if (count === 0) return 'No post matches. Try fewer words.';
  return count === 1 ? '1 post' : `${count} posts`;
}

import { DataSync, useDataSync, useStore } from 'dataflow-kit/react';
import { Failure } from '../shell/failure.js';
import type { AppStore } from '../store.js';
import { LoadFeedPage } from './post-actions.js';
import { PostList } from './post-list.js';

export function FeedPage() {
  const isEmpty = useStore((store: AppStore) => store.feed.posts.length === 0);
  return (
    <DataSync
      name="Feed"
      actions={[LoadFeedPage]}
      onMount={() => {
        if (isEmpty) LoadFeedPage.run();
      }}
      // The posts stay on the screen while the next page loads or fails.
      disableLoadingBuilder
      disableErrorBuilder
      builder={({ feed }: AppStore) => (
        <>
          <PostList label="Posts" posts={feed.posts} />
          {feed.nextCursor === null ? (
            <p className="feed-end muted">You are all caught up.</p>
          ) : (
            <LoadMore />
          )}
        </>
      )}
    />
  );
}

function LoadMore() {
  const { isAnyActionLoading, hasAnyActionError, firstActionError } = useDataSync();
  const load = () => LoadFeedPage.run();
  if (hasAnyActionError) {
    return <Failure summary="The posts did not load." error={firstActionError} onRetry={load} />;
  }
  return (
    <button
      className="feed-end button"
      aria-disabled={isAnyActionLoading}
      onClick={isAnyActionLoading ? undefined : load}
    >
      {isAnyActionLoading && <span className="spinner" />}
      {isAnyActionLoading ? 'Loading…' : 'Load more'}
    </button>
  );
}

import type { PostData } from '../server/contract.js';
import { usePostsAboutQuery } from './posts-api.js';
import { saved, topicChosen, TOPICS } from './reading-list.js';
import { useAppDispatch, useAppSelector } from './store.js';

function Article({ post: { id, title, summary } }: { post: PostData }) {
  const dispatch = useAppDispatch();
  const isSaved = useAppSelector((state) => state.readingList.saved.some((item) => item.id === id));
  return (
    <li className="row">
      <div className="grow">
        <h3>{title}</h3>
        <p className="muted small">{summary}</p>
      </div>
      <button
        className="button"
        aria-label={`${isSaved ? 'Saved' : 'Save'} ${title}`}
        disabled={isSaved}
        onClick={() => dispatch(saved({ id, title }))}
      >
        {isSaved ? 'Saved' : 'Save'}
      </button>
    </li>
  );
}

export function Articles() {
  const dispatch = useAppDispatch();
  const topic = useAppSelector((state) => state.readingList.topic);
  const { currentData: posts, isError } = usePostsAboutQuery(topic);
  return (
    <section className="stack" aria-labelledby="articles">
      <div className="row spread">
        <h2 id="articles">Articles</h2>
        <div className="row" role="group" aria-label="Topic">
          {TOPICS.map((name) => (
            <button
              key={name}
              className="button quiet"
              aria-pressed={name === topic}
              onClick={() => dispatch(topicChosen(name))}
            >
              {name}
            </button>
          ))}
        </div>
      </div>
      {posts ? (
        <ul className="list">
          {posts.map((post) => (
            <Article key={post.id} post={post} />
          ))}
        </ul>
      ) : isError ? (
        <p className="alert" role="alert">
          The articles could not be loaded.
        </p>
      ) : (
        <p className="empty" role="status">
          <span className="spinner" /> Loading articles…
        </p>
      )}
    </section>
  );
}

import { Day } from '../shell/day.js';
import type { Post } from './post.js';
import './posts.css';

export function PostList({ label, posts }: { label: string; posts: readonly Post[] }) {
  if (posts.length === 0) return null;
  return (
    <ul className="list" aria-label={label}>
      {posts.map((post) => (
        <li key={post.id} className="post">
          <div className="row">
            <h2 className="grow">{post.title}</h2>
            <span className="badge">{post.topic}</span>
          </div>
          <div className="row">
            <p className="grow muted">{post.summary}</p>
            <Day date={post.publishedAt} />
          </div>
        </li>
      ))}
    </ul>
  );
}

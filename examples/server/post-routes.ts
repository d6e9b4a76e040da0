import * as v from 'valibot';
import { MAX_QUERY_LENGTH, type FeedPageData, type PostData } from './contract.js';
import { posts } from './posts.js';
import { parse, wholeNumber, type ApiRequest, type Routes } from './route.js';

const PAGE_SIZE = 6;

const feedQuery = v.object({ cursor: v.optional(wholeNumber(posts.length), '0') });
const searchQuery = v.object(
  { query: v.pipe(v.string(), v.maxLength(MAX_QUERY_LENGTH)) },
  'Say what to search for, as in ?query=plan.',
);

function readFeed({ query }: ApiRequest): FeedPageData {
  const { cursor } = parse(feedQuery, query);
  const end = cursor + PAGE_SIZE;
  return { posts: posts.slice(cursor, end), nextCursor: end < posts.length ? end : null };
}

function search({ query }: ApiRequest): PostData[] {
  const words = parse(searchQuery, query).query.toLowerCase().split(/\s+/);
  return posts.filter(({ topic, title, summary }) => {
    const text = `${topic} ${title} ${summary}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

export const postRoutes: Routes = {
  '/api/feed': { GET: readFeed },
  '/api/search': { GET: search },
};

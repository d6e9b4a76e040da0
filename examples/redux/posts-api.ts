import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import type { PostData } from '../server/contract.js';

export const postsApi = createApi({
  reducerPath: 'posts',
  baseQuery: fetchBaseQuery({ baseUrl: '/api', headers: { 'Demo-Latency': '300' } }),
  endpoints: (build) => ({
    postsAbout: build.query<PostData[], string>({
      query: (topic) => ({ url: 'search', params: { query: topic } }),
      transformResponse: (posts: PostData[], _meta, topic) =>
        posts.filter((post) => post.topic === topic),
    }),
  }),
});

export const { usePostsAboutQuery } = postsApi;

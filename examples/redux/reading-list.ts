import {
  createAsyncThunk,
  createSelector,
  createSlice,
  type PayloadAction,
} from '@reduxjs/toolkit';
import type { FeedPageData, PostData } from '../server/contract.js';

export const TOPICS = ['Planning', 'Focus', 'Home', 'Travel'];

interface ReadingList {
  topic: string;
  saved: { id: number; title: string; read: boolean }[];
  suggesting: boolean;
  error: string | null;
}

const initialState: ReadingList = { topic: 'Planning', saved: [], suggesting: false, error: null };

export const suggest = createAsyncThunk<
  PostData,
  { fail: boolean },
  { state: { readingList: ReadingList } }
>('readingList/suggest', async ({ fail }, { getState, signal }) => {
  const headers = { 'Demo-Latency': '600', 'Demo-Fail': String(fail) };
  const response = await fetch('/api/feed', { headers, signal });
  if (!response.ok) throw new Error('The server is unavailable.');
  const { posts }: FeedPageData = await response.json();
  const { saved } = getState().readingList;
  const post = posts.find(({ id }) => !saved.some((item) => item.id === id));
  if (!post) throw new Error('There is nothing left to suggest.');
  return post;
});

function save(state: ReadingList, { payload }: PayloadAction<Pick<PostData, 'id' | 'title'>>) {
  if (state.saved.some((item) => item.id === payload.id)) return;
  state.saved.push({ id: payload.id, title: payload.title, read: false });
}

export const readingList = createSlice({
  name: 'readingList',
  initialState,
  reducers: {
    topicChosen(state, { payload }: PayloadAction<string>) {
      state.topic = payload;
    },
    saved: save,
    toggled(state, { payload }: PayloadAction<number>) {
      const item = state.saved.find(({ id }) => id === payload);
      if (item) item.read = !item.read;
    },
    removed(state, { payload }: PayloadAction<number>) {
      state.saved = state.saved.filter(({ id }) => id !== payload);
    },
  },
  extraReducers: (builder) =>
    builder
      .addCase(suggest.pending, (state) => {
        state.suggesting = true;
        state.error = null;
      })
      .addCase(suggest.fulfilled, (state, action) => {
        state.suggesting = false;
        save(state, action);
      })
      .addCase(suggest.rejected, (state, { error }) => {
        state.suggesting = false;
        state.error = error.message ?? 'The suggestion failed.';
      }),
});

export const selectUnreadCount = createSelector(
  (state: { readingList: ReadingList }) => state.readingList.saved,
  (articles) => articles.filter(({ read }) => !read).length,
);

export const { topicChosen, saved, toggled, removed } = readingList.actions;

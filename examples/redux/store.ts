import { configureStore } from '@reduxjs/toolkit';
import { useDispatch, useSelector } from 'react-redux';
import { postsApi } from './posts-api.js';
import { readingList } from './reading-list.js';

export const store = configureStore({
  reducer: { readingList: readingList.reducer, [postsApi.reducerPath]: postsApi.reducer },
  middleware: (getDefaultMiddleware) => getDefaultMiddleware().concat(postsApi.middleware),
  devTools: { name: 'Reading list' },
});

export const useAppDispatch = useDispatch.withTypes<typeof store.dispatch>();
export const useAppSelector = useSelector.withTypes<ReturnType<typeof store.getState>>();

import { useLayoutEffect, useState } from 'react';
import { useStore } from 'zustand';
import { SlicedList, type Progress, type Source } from './sliced-list.js';

/**
 * The items of a memoised `source`. A new source counts as a newer answer to the same question;
 * for another question, give the component another `key`.
 */
export function useSlicedList<Item>(
  source: Source<Item>,
  pageSize: number,
): Progress<Item> & { showMore: () => void } {
  const [list] = useState(() => new SlicedList<Item>(pageSize));
  // Before the paint, so that a short list never shows as "working" first.
  useLayoutEffect(() => list.follow(source), [list, source]);
  useLayoutEffect(() => () => list.stop(), [list]);
  return { ...useStore(list.progress), showMore: () => list.showMore() };
}

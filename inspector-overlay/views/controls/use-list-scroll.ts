import { useLayoutEffect, useRef, useState, type RefObject } from 'react';
import { useSize } from './use-size.js';

export const ROW_HEIGHT = 22;

/** Names rows by something that lasts while rows come and go above them. */
export interface RowKeys {
  keyAt(index: number): number | undefined;
  /** -1 for a row that has gone. */
  indexOf(key: number): number;
}

interface ListScrollOptions {
  count: number;
  follow: boolean;
  keys: RowKeys | undefined;
  activeIndex: number;
  markedIndex: number;
}

interface Place {
  readonly top: number;
  readonly atEnd: boolean;
  /** The key of the row at `top`. */
  readonly anchor?: number | undefined;
}

/** What has been scrolled into view already, and at which height of the list. */
interface Revealed {
  readonly active?: number | undefined;
  readonly marked?: number | undefined;
  readonly height: number;
}

/**
 * The scroll position of a virtual list. It is worked out during the render and then given to the
 * element, so that the right rows are there in the frame in which the list moves.
 */
export function useListScroll(
  scroller: RefObject<HTMLElement | null>,
  { count, follow, keys, activeIndex, markedIndex }: ListScrollOptions,
) {
  const { height } = useSize(scroller);
  const [place, setPlace] = useState<Place>({ top: 0, atEnd: true });
  const [revealed, setRevealed] = useState<Revealed>({ height: 0 });

  const end = Math.max(0, count * ROW_HEIGHT - height);
  const anchorIndex = place.anchor === undefined ? -1 : (keys?.indexOf(place.anchor) ?? -1);
  const held = anchorIndex < 0 ? place.top : anchorIndex * ROW_HEIGHT + (place.top % ROW_HEIGHT);
  const top = follow && place.atEnd ? end : Math.min(held, end);

  function moveTo(next: number) {
    const anchor = keys?.keyAt(Math.floor(next / ROW_HEIGHT));
    setPlace({ top: next, atEnd: next >= end - ROW_HEIGHT / 2, anchor });
  }

  function reveal(index: number) {
    const rowTop = index * ROW_HEIGHT;
    moveTo(Math.min(rowTop, Math.max(top, rowTop + ROW_HEIGHT - height)));
  }

  const keyOf = (index: number) => (index < 0 ? undefined : (keys?.keyAt(index) ?? index));
  const active = keyOf(activeIndex);
  const marked = keyOf(markedIndex);
  const stale = revealed.active !== active || revealed.marked !== marked;
  if (height > 0 && (stale || revealed.height !== height)) {
    setRevealed({ active, marked, height });
    // A pane that opens below the list must not push out the row that opened it.
    const lost = revealed.height - height;
    const offset = activeIndex * ROW_HEIGHT - top;
    const pushedOut = lost > 0 && offset >= -lost && offset < revealed.height;
    if (active !== undefined && (revealed.active !== active || pushedOut)) reveal(activeIndex);
    else if (marked !== undefined && revealed.marked !== marked) reveal(markedIndex);
    else if (marked !== revealed.marked && active === undefined) moveTo(end);
  }

  // The position that this hook last set or saw. Any other is the user's doing.
  const knownTop = useRef(0);
  const appliedHeight = useRef(0);
  function onScroll() {
    const element = scroller.current;
    if (!element || Math.abs(element.scrollTop - knownTop.current) < 1) return false;
    knownTop.current = Math.max(0, element.scrollTop);
    // A list that has just been resized was moved by the browser, to keep its end in place.
    if (element.clientHeight !== appliedHeight.current) return false;
    moveTo(knownTop.current);
    return true;
  }

  useLayoutEffect(() => {
    const element = scroller.current;
    const resized = appliedHeight.current !== height;
    appliedHeight.current = height;
    if (!element || (!resized && Math.abs(top - knownTop.current) < 1)) return;
    // The user's scroll may be newer than its event, and must not be undone. Past the end, it is
    // the browser that moved, because the list got shorter.
    if (!resized && knownTop.current <= end && onScroll()) return;
    element.scrollTo({ top });
    knownTop.current = top;
  });

  return { top, height, onScroll, toEnd: () => moveTo(end) };
}

import {
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { useSize } from './use-size.js';

export const ROW_HEIGHT = 22;
const OVERSCAN = 8;

/** Names rows by something that lasts while rows come and go above them. */
export interface RowKeys {
  keyAt(index: number): number | undefined;
  /** -1 for a row that has gone. */
  indexOf(key: number): number;
}

interface VirtualListProps extends Omit<HTMLAttributes<HTMLDivElement>, 'children' | 'onScroll'> {
  count: number;
  /** Returns one keyed element with a role of its own, and with `domId` as its `id`. */
  renderRow: (index: number, domId: string) => ReactElement | null;
  /** The row that the keyboard is on, -1 for none. It is scrolled into view when it changes. */
  activeIndex?: number;
  /** Turns on Up, Down, Home, End and the page keys. `onKeyDown` goes first, and can prevent them. */
  onActiveChange?: (index: number) => void;
  /** Starts at the end, and stays there as rows arrive unless the user has scrolled away. */
  follow?: boolean;
  /** Holds the visible rows still while others come and go. */
  keys?: RowKeys;
}

function indexAfterKey(key: string, index: number, count: number, page: number) {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    Home: -Infinity,
    End: Infinity,
  };
  const step = steps[key];
  return step === undefined ? undefined : Math.max(0, Math.min(count - 1, index + step));
}

/**
 * A scrolling list that renders only the rows in view. All rows are `ROW_HEIGHT` high, so positions
 * are plain arithmetic: a measuring virtualiser lays out every row again each time one is added.
 */
export function VirtualList(props: VirtualListProps) {
  const { count, renderRow, activeIndex = -1, onActiveChange, follow, keys, ...rest } = props;
  const { className = '', onKeyDown, ...attributes } = rest;
  const listId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  const [place, setPlace] = useState({
    top: 0,
    atEnd: true,
    anchor: undefined as number | undefined,
  });

  const end = Math.max(0, count * ROW_HEIGHT - height);
  const anchorIndex = place.anchor === undefined ? -1 : (keys?.indexOf(place.anchor) ?? -1);
  const held = anchorIndex < 0 ? place.top : anchorIndex * ROW_HEIGHT + (place.top % ROW_HEIGHT);
  const top = follow && place.atEnd ? end : Math.min(held, end);

  // The position that this component last set or saw. A scroll event at any other is the user's.
  const knownTop = useRef(0);
  function moveTo(next: number, atEnd: boolean) {
    const anchor = count > 0 ? keys?.keyAt(Math.floor(next / ROW_HEIGHT)) : undefined;
    setPlace({ top: next, atEnd, anchor });
  }
  function readScroll() {
    const element = scroller.current;
    if (!element || Math.abs(element.scrollTop - knownTop.current) < 1) return false;
    knownTop.current = Math.max(0, element.scrollTop);
    moveTo(knownTop.current, knownTop.current >= end - ROW_HEIGHT / 2);
    return true;
  }

  const appliedTop = useRef(0);
  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element || appliedTop.current === top) return;
    appliedTop.current = top;
    // The user's scroll may be newer than its event, and must not be undone.
    if (Math.abs(top - knownTop.current) < 1 || (knownTop.current <= end && readScroll())) return;
    element.scrollTop = top;
    knownTop.current = element.scrollTop;
  });

  const activeKey = activeIndex < 0 ? undefined : (keys?.keyAt(activeIndex) ?? activeIndex);
  const revealedKey = useRef<number | undefined>(undefined);
  useLayoutEffect(() => {
    if (height === 0 || revealedKey.current === activeKey) return;
    revealedKey.current = activeKey;
    if (activeIndex < 0) return;
    const rowTop = activeIndex * ROW_HEIGHT;
    const next = Math.min(rowTop, Math.max(top, rowTop + ROW_HEIGHT - height));
    // Choosing a row stops the following, or the row would leave while it is being read.
    moveTo(next, activeIndex === count - 1);
  });

  function handleKeyDown(event: KeyboardEvent<HTMLDivElement>) {
    onKeyDown?.(event);
    if (event.defaultPrevented || event.target !== event.currentTarget) return;
    if (!onActiveChange || count === 0 || event.altKey || event.metaKey) return;
    const page = Math.max(1, Math.floor(height / ROW_HEIGHT) - 1);
    const next = indexAfterKey(event.key, activeIndex, count, page);
    if (next === undefined) return;
    event.preventDefault();
    const entering = activeIndex < 0 && event.key.startsWith('Arrow');
    if (!entering) onActiveChange(next);
    else if (event.key === 'ArrowDown') onActiveChange(Math.ceil(top / ROW_HEIGHT));
    else onActiveChange(Math.min(count, Math.floor((top + height) / ROW_HEIGHT)) - 1);
  }

  const first = Math.max(0, Math.floor(top / ROW_HEIGHT) - OVERSCAN);
  const last = Math.min(count, Math.ceil((top + height) / ROW_HEIGHT) + OVERSCAN);
  const domIdOf = (index: number) => `${listId}${keys?.keyAt(index) ?? index}`;
  const rows = [];
  for (let index = first; index < last; index++) rows.push(renderRow(index, domIdOf(index)));

  return (
    <div
      tabIndex={0}
      {...attributes}
      ref={scroller}
      className={`virtual-list ${className}`}
      aria-activedescendant={
        activeIndex >= first && activeIndex < last ? domIdOf(activeIndex) : undefined
      }
      onScroll={readScroll}
      onKeyDown={handleKeyDown}
    >
      <div
        className="virtual-rows"
        role="presentation"
        style={{ height: count * ROW_HEIGHT, paddingTop: first * ROW_HEIGHT }}
      >
        {rows}
      </div>
    </div>
  );
}

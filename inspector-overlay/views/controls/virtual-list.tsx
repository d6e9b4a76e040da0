import {
  useId,
  useLayoutEffect,
  useRef,
  type HTMLAttributes,
  type KeyboardEvent,
  type ReactElement,
} from 'react';
import { IconButton } from './button.js';
import { ROW_HEIGHT, useListScroll, type RowKeys } from './use-list-scroll.js';

export { ROW_HEIGHT };

const OVERSCAN = 5;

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
  /** Another row to scroll into view when it changes. */
  markedIndex?: number;
  /** Reports the rows in view, from `first` up to but not including `last`. */
  onViewChange?: (first: number, last: number) => void;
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
export function VirtualList({
  count,
  renderRow,
  activeIndex = -1,
  markedIndex = -1,
  onActiveChange,
  onViewChange,
  follow = false,
  keys,
  className = '',
  onKeyDown,
  ...attributes
}: VirtualListProps) {
  const listId = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const scroll = useListScroll(scroller, { count, follow, keys, activeIndex, markedIndex });
  const firstInView = Math.floor(scroll.top / ROW_HEIGHT);
  const lastInView = Math.min(count, Math.ceil((scroll.top + scroll.height) / ROW_HEIGHT));
  useLayoutEffect(
    () => onViewChange?.(firstInView, lastInView),
    [onViewChange, firstInView, lastInView],
  );

  function handleKeyDown(event: KeyboardEvent<HTMLDivElement>) {
    onKeyDown?.(event);
    if (event.defaultPrevented || event.target !== event.currentTarget) return;
    if (!onActiveChange || count === 0 || event.altKey || event.metaKey) return;
    const page = Math.max(1, lastInView - firstInView - 1);
    const next = indexAfterKey(event.key, activeIndex, count, page);
    if (next === undefined) return;
    event.preventDefault();
    if (activeIndex >= 0 || !event.key.startsWith('Arrow')) onActiveChange(next);
    else onActiveChange(event.key === 'ArrowDown' ? firstInView : lastInView - 1);
  }

  function showNewest() {
    scroll.toEnd();
    scroller.current?.focus();
  }

  const first = Math.max(0, firstInView - OVERSCAN);
  const last = Math.min(count, lastInView + OVERSCAN);
  const domIdOf = (index: number) => `${listId}${keys?.keyAt(index) ?? index}`;
  const rows = [];
  for (let index = first; index < last; index++) rows.push(renderRow(index, domIdOf(index)));

  return (
    <>
      <div
        tabIndex={0}
        {...attributes}
        ref={scroller}
        className={`virtual-list ${className}`}
        aria-activedescendant={
          activeIndex >= first && activeIndex < last ? domIdOf(activeIndex) : undefined
        }
        onScroll={scroll.onScroll}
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
      {follow && lastInView < count && (
        <div className="show-newest">
          <IconButton icon="arrow-down" label="Show newest" onClick={showNewest} />
        </div>
      )}
    </>
  );
}

import type { HTMLAttributes, KeyboardEvent, ReactElement } from 'react';
import { useHistorySelector, useReading } from '../context/use-history.js';
import { usePastMoment, useViewedEntry } from '../context/use-viewed.js';
import { useNavigation } from '../context/use-navigation.js';
import { VirtualList } from '../controls/virtual-list.js';
import type { Rows } from './rows.js';
import type { EntryNode } from '../entries/entry-node.js';

/** How a row relates to what the user has chosen. Flat, so that rows can be memoised. */
export interface RowMarks {
  domId: string;
  depth: number;
  selected: boolean;
  compared: boolean;
  /** Relative to the moment that time travel shows. */
  time: 'past' | 'viewed' | 'future';
}

interface EntryListProps extends Omit<HTMLAttributes<HTMLDivElement>, 'children' | 'onScroll'> {
  rows: Rows;
  renderEntry: (node: EntryNode, marks: RowMarks, index: number) => ReactElement;
  onViewChange?: (first: number, last: number) => void;
}

/** What the Actions and Timeline tabs share: a tree of runs that follows, selects and travels. */
export function EntryList({ rows, renderEntry, onKeyDown, ...rest }: EntryListProps) {
  const selectedId = useReading((reading) => reading.selectedId);
  const comparedId = useReading((reading) => reading.comparedId);
  const viewed = useViewedEntry();
  const moment = usePastMoment();
  const { select, deselect, travelTo } = useNavigation();
  const activeIndex = rows.indexOf(selectedId);
  // No run stands for the beginning of the history, so the list shows what comes next.
  const isAtBeginning = useHistorySelector((history) => moment === history.beginning);

  function timeOf({ entry }: EntryNode): RowMarks['time'] {
    if (entry.id === viewed?.id) return 'viewed';
    return entry.start > (moment ?? Infinity) ? 'future' : 'past';
  }

  function renderRow(index: number, domId: string) {
    const node = rows.nodes[index];
    if (!node) return null;
    const marks = {
      domId,
      depth: rows.depthOf(node),
      selected: node.id === selectedId,
      compared: node.id === comparedId,
      time: timeOf(node),
    };
    return renderEntry(node, marks, index);
  }

  function handleKeyDown(event: KeyboardEvent<HTMLDivElement>) {
    onKeyDown?.(event);
    const active = rows.nodes[activeIndex]?.entry;
    if (!active || event.target !== event.currentTarget) return;
    if (event.key === 'Enter' && active.end !== undefined) void travelTo(active.id);
    else if (event.key === 'Escape') deselect();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <VirtualList
      {...rest}
      role="tree"
      follow
      count={rows.nodes.length}
      keys={rows}
      renderRow={renderRow}
      activeIndex={activeIndex}
      markedIndex={isAtBeginning && !viewed ? 0 : rows.indexOf(viewed?.id)}
      onActiveChange={(index) => select(rows.keyAt(index))}
      onKeyDown={handleKeyDown}
    />
  );
}

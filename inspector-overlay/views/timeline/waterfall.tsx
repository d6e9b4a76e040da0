import { useRef } from 'react';
import { useViewedEntry } from '../context/use-history.js';
import { useNavigation } from '../context/use-navigation.js';
import { useSize } from '../controls/use-size.js';
import { EntryList } from '../entries/entry-list.js';
import type { EntryNode } from '../entries/entry-node.js';
import { formatClock } from '../entries/format-time.js';
import type { Rows } from '../filter/rows.js';
import { endOf, shareOf, ticksOf } from './time-window.js';
import { percent, TimelineRow } from './timeline-row.js';
import { usePanAndZoom, type Zoom } from './use-pan-and-zoom.js';

const TICK_WIDTH_PX = 96;
/** A line from a parent that is further up than this starts out of sight anyway. */
const LONGEST_BRANCH = 100;

function parentOf(rows: Rows, node: EntryNode, index: number) {
  if (!node.parent || rows.depthOf(node) === 0) return undefined;
  let rowsUp = 1;
  while (rowsUp < LONGEST_BRANCH && rows.nodes[index - rowsUp] !== node.parent) rowsUp++;
  return { entry: node.parent.entry, rowsUp };
}

interface WaterfallProps {
  rows: Rows;
  zoom: Zoom;
  now: number;
  onViewChange: (first: number, last: number) => void;
}

export function Waterfall({ rows, zoom, now, onViewChange }: WaterfallProps) {
  const area = useRef<HTMLDivElement>(null);
  const axis = useRef<HTMLSpanElement>(null);
  const handlers = usePanAndZoom(area, axis, zoom);
  const { width } = useSize(axis);
  const { select } = useNavigation();
  const viewed = useViewedEntry();
  const { shown } = zoom;
  const { step, times } = ticksOf(shown, Math.max(1, Math.floor(width / TICK_WIDTH_PX)));
  const at = (time: number) => ({ left: percent(shareOf(shown, time)) });

  return (
    <div ref={area} className="fill waterfall" {...handlers}>
      <div className="timeline-grid" aria-hidden="true">
        <span className="timeline-name" />
        <span ref={axis} className="timeline-axis">
          {times.map((time, index) => (
            <span key={index} className="timeline-tick" style={at(time)}>
              {formatClock(time).slice(0, step < 1000 ? undefined : 8)}
            </span>
          ))}
          {viewed && <span className="timeline-viewed" style={at(endOf(viewed, now))} />}
        </span>
      </div>
      <div className="column-headings" aria-hidden="true">
        <span className="timeline-name">Action</span>
      </div>
      <EntryList
        aria-label="Timeline"
        rows={rows}
        onViewChange={onViewChange}
        renderEntry={(node, marks, index) => (
          <TimelineRow
            key={node.id}
            entry={node.entry}
            marks={marks}
            parent={parentOf(rows, node, index)}
            shown={shown}
            now={now}
            onSelect={() => select(node.id)}
          />
        )}
      />
    </div>
  );
}

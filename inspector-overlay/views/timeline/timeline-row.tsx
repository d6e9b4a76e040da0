import type { Entry } from '../../recording/history/entry.js';
import { ROW_HEIGHT } from '../controls/virtual-list.js';
import type { RowMarks } from '../entries/entry-list.js';
import { formatDuration } from '../entries/format-time.js';
import { rowAttributes } from '../entries/row-attributes.js';
import { RowLabel } from '../entries/row-label.js';
import { endOf, shareOf, type TimeWindow } from './time-window.js';

/** Clamped a little outside the track, since a deep zoom would make boxes too wide to lay out. */
const clamp = (share: number) => Math.max(-0.05, Math.min(1.05, share));
export const percent = (share: number) => `${(share * 100).toFixed(3)}%`;

interface TimelineRowProps {
  entry: Entry;
  marks: RowMarks;
  /** The run that started it, and how many rows further up that is. */
  parent: { entry: Entry; rowsUp: number } | undefined;
  shown: TimeWindow;
  now: number;
  onSelect: () => void;
}

export function TimelineRow({ entry, marks, parent, shown, now, onSelect }: TimelineRowProps) {
  const place = (time: number) => clamp(shareOf(shown, time));
  const start = place(entry.startedAt);
  const end = place(endOf(entry, now));
  const branch = parent && place(Math.min(entry.startedAt, endOf(parent.entry, now)));
  const took = formatDuration(endOf(entry, now) - entry.startedAt);

  return (
    <div className="entry-row timeline-row" {...rowAttributes(entry, marks)} onClick={onSelect}>
      <span className="timeline-name">
        <RowLabel entry={entry} depth={marks.depth} />
      </span>
      <span className="timeline-track">
        {parent && branch !== undefined && (
          <span
            className="timeline-branch"
            style={{
              left: percent(branch),
              width: percent(start - branch),
              height: parent.rowsUp * ROW_HEIGHT - 5,
            }}
          />
        )}
        <span
          className="timeline-bar"
          style={{ left: percent(start), width: percent(end - start) }}
        >
          {end > 0 && <span className="timeline-took">{took}</span>}
        </span>
      </span>
    </div>
  );
}

import type { Entry } from '../../recording/history/entry.js';
import { formatClock, formatDuration } from './format-time.js';
import { STATUS_LABELS, StatusIcon } from './status-icon.js';

const INDENT_PX = 14;
const MOST_INDENTS = 6;

export function flagsOf(entry: Entry, leftOut: boolean): string[] {
  const flags = [];
  if (entry.wroteLate) {
    flags.push(entry.status === 'cancelled' ? 'wrote after cancel' : 'wrote after it ended');
  }
  if (leftOut) flags.push('left out');
  return flags;
}

/** A row's accessible name, which is whole however narrow the row is. */
export function rowName(entry: Entry, leftOut: boolean): string {
  const { status, type, store, startedAt, duration } = entry;
  const took = duration === undefined ? [] : [formatDuration(duration)];
  const facts = [STATUS_LABELS[status], type, store, formatClock(startedAt), ...took];
  return [facts.join(' '), ...flagsOf(entry, leftOut)].join(', ');
}

/** The start of a row in the list and in the timeline. */
export function RowLabel({ entry, depth }: { entry: Entry; depth: number }) {
  return (
    <>
      {depth > 0 && (
        <span className="row-indent" style={{ width: Math.min(depth, MOST_INDENTS) * INDENT_PX }} />
      )}
      <StatusIcon status={entry.status} />
      <span className="row-type truncate" title={entry.type}>
        {entry.type}
      </span>
    </>
  );
}

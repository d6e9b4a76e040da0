import type { Entry } from '../../../recorder/history/entry.js';
import type { RowMarks } from './entry-list.js';

export function rowAttributes(entry: Entry, marks: RowMarks, leftOut = false) {
  return {
    id: marks.domId,
    role: 'treeitem',
    'aria-level': marks.depth + 1,
    'aria-selected': marks.selected,
    'aria-current': marks.time === 'viewed' ? ('time' as const) : undefined,
    'data-status': entry.status,
    'data-time': marks.time,
    'data-compared': marks.compared,
    'data-left-out': leftOut,
  };
}

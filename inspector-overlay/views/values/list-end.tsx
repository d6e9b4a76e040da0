import { Button } from '../controls/button.js';
import { Notice } from '../controls/notice.js';
import type { Progress } from './sliced-list.js';

interface ListEndProps {
  list: Progress<unknown> & { showMore: () => void };
  /** What it says while it works, when it found nothing, and on its button. */
  working: string;
  empty: string;
  more: string;
}

/** The last line of a list that is filled in slices. */
export function ListEnd({ list, working, empty, more }: ListEndProps) {
  if (list.error !== undefined) {
    return <Notice tone="danger">This list is incomplete. {list.error}</Notice>;
  }
  if (list.phase === 'done' && list.items.length > 0) return null;
  return (
    <p className="list-end muted">
      {list.phase === 'more' && <Button onClick={list.showMore}>{more}</Button>}
      {list.phase === 'working' && working}
      {list.phase === 'done' && empty}
    </p>
  );
}

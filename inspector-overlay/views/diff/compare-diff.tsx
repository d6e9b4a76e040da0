import { useCallback } from 'react';
import { useConnection } from '../context/inspector-context.js';
import { useHistorySelector } from '../context/use-history.js';
import { ChangeList, inGroup } from './change-list.js';
import { diffRange } from '../../../recorder/history/diff-range.js';

function useMomentOf(entryId: number) {
  return useHistorySelector((history) => {
    const entry = history.entry(entryId);
    return entry && (entry.end ?? history.now);
  });
}

/** How every store differs between the moments just after two entries. */
export function CompareDiff({ fromId, toId }: { fromId: number; toId: number }) {
  const { history, id } = useConnection();
  const before = useMomentOf(fromId);
  const after = useMomentOf(toId);
  const source = useCallback(
    function* () {
      if (before === undefined || after === undefined) return;
      const { stores } = history.status;
      for (const { name } of stores) {
        const changes = diffRange(history, { store: name, before, after });
        yield* inGroup(changes, stores.length > 1 ? name : undefined);
      }
    },
    [history, before, after],
  );
  const gone = before === undefined || after === undefined;
  const empty = gone ? 'One of the two entries has left the history.' : 'The state is the same.';
  return <ChangeList key={`${id} ${fromId} ${toId}`} source={source} empty={empty} />;
}

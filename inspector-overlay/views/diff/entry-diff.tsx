import { useCallback } from 'react';
import { useConnection } from '../context/inspector-context.js';
import { useEntry, useHistorySelector } from '../context/use-history.js';
import { ChangeList, inGroup } from './change-list.js';
import { diffRange } from '../../../recorder/history/diff-range.js';
import { actionAt } from '../../../recorder/history/moments.js';

/** What one run changed, step by step. What others wrote while it was waiting is no part of it. */
export function EntryDiff({ entryId }: { entryId: number }) {
  const { history, id } = useConnection();
  const entry = useEntry(entryId);
  const lastWrite = useHistorySelector((current) => current.stepsOf(entryId).at(-1)?.after);
  const source = useCallback(
    function* () {
      const steps = history.stepsOf(entryId).filter((step) => step.before < (lastWrite ?? 0));
      const oneStore = steps.every((step) => step.store === steps[0]?.store);
      for (const [index, step] of steps.entries()) {
        const place = `Step ${index + 1} of ${steps.length}${oneStore ? '' : `, in ${step.store}`}`;
        const action = actionAt(history.entry(entryId), step.after);
        const group = steps.length === 1 ? action : action ? `${place}: ${action}` : place;
        yield* inGroup(diffRange(history, step), group, step.after);
      }
    },
    [history, entryId, lastWrite],
  );
  const empty = entry?.status === 'loading' ? 'No changes so far.' : 'No changes to the state.';
  // The first write of a running entry shows at once; later ones are paced.
  const key = `${id} ${entryId} ${lastWrite === undefined}`;
  return <ChangeList key={key} source={source} empty={empty} />;
}

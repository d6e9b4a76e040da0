import type { Entry } from '../../../recorder/history/entry.js';
import { useHistoryStatus } from '../context/use-history.js';

/** Says why an ended run has no Retry or Replay button. */
export function HowToRetry({ entry }: { entry: Entry }) {
  const { stores } = useHistoryStatus();
  const store = stores.find(({ name }) => name === entry.store);
  if (store?.closed)
    return <p className="how-to-retry muted">Its store is closed, so it cannot run again.</p>;
  if (entry.kind === 'worker') {
    return (
      <p className="how-to-retry muted">
        To run a worker again, replay the action that started it.
      </p>
    );
  }
  if (entry.kind !== 'action' && entry.kind !== 'dispatch') return null;
  if (store?.kind !== 'action')
    return <p className="how-to-retry muted">Its store cannot run this again.</p>;
  return (
    <p className="how-to-retry muted">
      Not retryable. If it is safe to repeat, set <code>static retryable = true</code> (or that
      option of <code>defineAction</code>) and start it with <code>Type.run</code>, or give its
      class a <code>retry()</code> method.
    </p>
  );
}

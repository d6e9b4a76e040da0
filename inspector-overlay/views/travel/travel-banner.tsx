import { useCommand, useReadOnly } from '../context/use-command.js';
import { useHistoryStatus, useViewedEntry } from '../context/use-history.js';
import { Button } from '../controls/button.js';
import { Notice } from '../controls/notice.js';
import { formatClock } from '../entries/format-time.js';

export function TravelBanner({ onBackToLive }: { onBackToLive: () => void }) {
  const { travel, travelNotes, stores } = useHistoryStatus();
  const entry = useViewedEntry();
  const readOnly = useReadOnly();
  const run = useCommand();
  if (readOnly ? !entry : !travel) return null;

  const canRestore = stores.some((store) => !store.closed && store.abilities.includes('restore'));
  // With no entry the app shows foreign states, or a moment that has since been trimmed.
  const restore = () =>
    void run(entry ? { kind: 'restore', entryId: entry.id } : { kind: 'restore-shown' });
  const actions = (
    <>
      <Button tone="primary" onClick={onBackToLive}>
        {readOnly ? 'Back to latest' : 'Back to live'}
      </Button>
      {!readOnly && canRestore && (
        <Button title="Makes this the app's live state" onClick={restore}>
          Restore
        </Button>
      )}
    </>
  );

  return (
    <section className="travel-banner" aria-label="Viewing the past">
      <Notice tone="warning" icon="clock" actions={actions}>
        <p className="truncate">
          {!readOnly && travel?.to === 'states' ? (
            <span title={travel.label}>
              <strong>This is not the live state:</strong> {travel.label}
            </span>
          ) : (
            <strong>This is the past.</strong>
          )}
          {entry && ` After ${entry.type}, ${formatClock(entry.startedAt + (entry.duration ?? 0))}`}
        </p>
      </Notice>
      {!readOnly && travelNotes.length > 0 && (
        <ul className="travel-notes" aria-label="What could not be shown" tabIndex={0}>
          {[...new Set(travelNotes)].map((note) => (
            <li key={note}>{note}</li>
          ))}
        </ul>
      )}
    </section>
  );
}

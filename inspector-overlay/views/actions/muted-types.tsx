import { useReadOnly } from '../context/use-command.js';
import { useHistoryStatus } from '../context/use-history.js';
import { IconButton } from '../controls/button.js';
import { Icon } from '../controls/icon.js';
import { useMute } from '../context/use-mute.js';

/** Always in sight, since a forgotten mute looks like an action that never ran. */
export function MutedTypes() {
  const { muted } = useHistoryStatus();
  const readOnly = useReadOnly();
  const setMuted = useMute();
  if (muted.length === 0) return null;
  return (
    <div className="toolbar muted-types" role="group" aria-label="Muted types">
      <Icon name="mute" />
      Muted:
      {muted.map((type) => (
        <span key={type} className="muted-type">
          <span className="truncate">{type}</span>
          {!readOnly && (
            <IconButton
              icon="close"
              label={`Unmute ${type}`}
              onClick={() => setMuted(type, false)}
            />
          )}
        </span>
      ))}
    </div>
  );
}

import { useState } from 'react';
import { useUi } from '../context/inspector-context.js';
import { useCommand, useReadOnly } from '../context/use-command.js';
import { useHistoryStatus } from '../context/use-history.js';
import { Button, IconButton } from '../controls/button.js';
import { Notice } from '../controls/notice.js';
import { formatEntryCount } from '../../../recorder/values/format-count.js';

export function ErrorNotice() {
  const error = useUi((ui) => ui.error);
  const clearError = useUi((ui) => ui.clearError);
  if (error === undefined) return null;
  const close = <IconButton icon="close" label="Close this message" onClick={clearError} />;
  return (
    <Notice tone="danger" actions={close}>
      {error}
    </Notice>
  );
}

/** Says where the history has gaps. */
export function HistoryNotices() {
  const { paused, trimmed } = useHistoryStatus();
  const readOnly = useReadOnly();
  const run = useCommand();
  const [hidden, setHidden] = useState(false);
  if (hidden && trimmed === 0) setHidden(false);

  const resume = <Button onClick={() => void run({ kind: 'pause', paused: false })}>Resume</Button>;
  const hide = <IconButton icon="close" label="Hide this notice" onClick={() => setHidden(true)} />;
  return (
    <>
      {paused && !readOnly && (
        <Notice tone="warning" icon="pause" actions={resume}>
          Recording is paused. The state stays up to date, but actions get no entries.
        </Notice>
      )}
      {trimmed > 0 && !hidden && (
        <Notice actions={hide}>
          History was trimmed by {formatEntryCount(trimmed)}. To keep more, raise{' '}
          <code>maxActions</code> or <code>maxBytes</code>.
        </Notice>
      )}
    </>
  );
}

import { useActions, useStore } from 'dataflow-kit/react';
import { Failure } from '../shell/failure.js';
import { Loading } from '../shell/loading.js';
import type { AppStore } from '../store.js';
import { SaveTodos } from './todo-actions.js';

export function SaveStatus() {
  // From the store, because a save can also fail while the user is on another page.
  const hasUnsaved = useStore((store: AppStore) => store.hasUnsavedTodos);
  const saving = useActions([SaveTodos]);
  return (
    <div className="small">
      {saving.isAnyActionLoading ? (
        <Loading label="Saving…" />
      ) : hasUnsaved ? (
        <Failure
          summary="Your changes are not saved."
          error={saving.firstActionError}
          onRetry={() => SaveTodos.run()}
        />
      ) : (
        <output className="muted">All changes saved</output>
      )}
    </div>
  );
}

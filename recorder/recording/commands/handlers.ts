import type { Past } from '../../../core/tooling.js';
import type { Command, CommandOf } from './command-table.js';
import { requireEntry } from '../reads.js';
import type { Recording } from '../recording.js';
import type { WatchedStore } from '../stores.js';
import { equalValues } from '../../values/equality.js';
import { formatPath, type PathSegment } from '../../values/path.js';
import { containersOn, put, withValue } from '../put-value.js';
import { restoreTracked } from '../patches/restore-tracked.js';

export type Handlers = { [Kind in Command['kind']]?: (command: CommandOf<Kind>) => unknown };

function setState(
  recording: Recording,
  watched: WatchedStore,
  state: unknown,
  moment?: number,
): void {
  if (!watched.store.setState)
    throw new Error(`The state of "${watched.name}" cannot be set from the inspector.`);
  watched.store.setState(state, moment);
  recording.writes.newState(watched, watched.store.getState(), undefined);
}

/** `main` gets an entry even if its state is the same already, so that the restore is on record. */
function restore(
  recording: Recording,
  pasts: ReadonlyMap<WatchedStore, Past>,
  payload: unknown,
  main?: string,
): void {
  const open = [...pasts].filter(([{ closed }]) => !closed);
  if (open.length === 0) throw new Error('Every store has been closed, so none can be restored.');
  const differing = open.filter(
    ([{ name, store }, { state }]) => name === main || !equalValues(store.getState(), state),
  );
  try {
    for (const [watched, { state, moment }] of differing.length > 0
      ? differing
      : open.slice(0, 1)) {
      recording.asInspector(watched, 'restore', 'Restore', payload, () => {
        const root = watched.store.getRoot?.();
        if (root) restoreTracked(root, state as object);
        else setState(recording, watched, state, moment);
      });
    }
  } finally {
    recording.traveller.backToLive();
  }
}

function edit(recording: Recording, { store, path, value }: CommandOf<'edit'>): void {
  const watched = recording.stores.requireOpen(store);
  if (recording.history.status.travel)
    throw new Error('The past cannot be edited. Go back to live, or restore it first.');
  const root = watched.store.getRoot?.();
  const holder = containersOn(root?.proxy ?? watched.store.getState(), path).at(-1);
  recording.asInspector(watched, 'edit', `Edit ${formatPath(path)}`.trim(), { path, value }, () => {
    if (!root) setState(recording, watched, withValue(watched.store.getState(), path, value));
    else if (holder) put(holder, path.at(-1) as PathSegment, value);
    else restoreTracked(root, value as object);
  });
}

function retry(recording: Recording, { entryId, args }: CommandOf<'retry'>): void {
  const { record, type } = requireEntry(recording.history, entryId);
  if (!record.retry)
    throw new Error(
      `${type} is not retryable. Set "static retryable = true" on it, or define retry().`,
    );
  recording.runs.retrying = entryId;
  try {
    record.retry(args);
  } finally {
    recording.runs.retrying = undefined;
  }
}

/** The commands that need nothing but the recording. */
export function createHandlers(recording: Recording): Handlers {
  const { history, traveller, muting, limits, insights } = recording;
  return {
    travel: ({ entryId }) => traveller.toEntry(requireEntry(history, entryId)),
    'back-to-live': () => traveller.backToLive(),
    restore({ entryId }) {
      const { end, store, type } = requireEntry(history, entryId);
      restore(recording, traveller.pastsAt(end ?? history.now), { entryId, type }, store);
    },
    'restore-shown'() {
      const { travel } = history.status;
      if (!travel) throw new Error('The app shows its live state, so there is nothing to restore.');
      restore(
        recording,
        traveller.shown,
        travel.to === 'entry' ? { entryId: travel.entryId } : { from: travel.label },
      );
    },
    edit: (command) => edit(recording, command),
    retry: (command) => retry(recording, command),
    cancel({ entryId }) {
      const { record, type } = requireEntry(history, entryId);
      if (!record.cancel)
        throw new Error(
          `${type} ${record.status === 'loading' ? 'cannot be cancelled' : 'has already ended'}.`,
        );
      record.cancel();
    },
    dispatch({ store: name, action }) {
      const { store } = recording.stores.requireOpen(name);
      if (!store.dispatch)
        throw new Error(`The store "${name}" takes no actions from the inspector.`);
      store.dispatch(action);
    },
    mute({ type, muted }) {
      muting.set(type, muted);
      recording.applyMuting();
    },
    pause({ paused }) {
      muting.paused = paused;
      history.setStatus({ paused });
    },
    clear() {
      traveller.backToLive();
      limits.forget((entry) => entry.end !== undefined);
      insights.clear();
      history.setStatus({ trimmed: 0 });
    },
    'dismiss-insight'({ id }) {
      insights.findings.dismiss(id);
      insights.update();
    },
    'set-thresholds': ({ thresholds }) => recording.chooseThresholds(thresholds),
  };
}

import type { HistoryReader } from '../../recorder/history/history-reader.js';
import type { History } from '../../recorder/history/history.js';
import { createRecorder } from '../../recorder/recording/create-recorder.js';
import { ActionRuns } from '../../recorder/sources/action-runs.js';
import { copyData } from '../../recorder/sources/copy-data.js';
import { redux } from '../../recorder/sources/redux/definition.js';
import { Source } from '../../recorder/sources/source.js';
import { readExportedFile, type ExportedFile } from './exported-file.js';

const STORE = 'Redux DevTools';

const NO_STATES =
  'Redux DevTools saved only the actions, with no states or times. The states come from the ' +
  "app's reducer, so replay the actions in the running app to see them.";

/** A file that Redux DevTools exported. */
export interface ReduxExport {
  readonly history: HistoryReader;
  /** The name of the history's one store. */
  readonly store: string;
  /** Set if the file has no states. */
  readonly actionsOnly:
    | {
        readonly actions: readonly unknown[];
        readonly explanation: string;
        /** Whether the actions start from a saved state, and not from the app's initial one. */
        readonly hasPreloadedState: boolean;
        readonly preloadedState: unknown;
      }
    | undefined;
}

/** Records the file's steps as if they happened now, so that they read like any other history. */
function historyOf({ hasStates, initial, steps }: ExportedFile): HistoryReader {
  let time = 0;
  let state = hasStates ? initial?.state : undefined;
  const unlimited = { maxActions: Number.MAX_SAFE_INTEGER, maxBytes: Number.MAX_SAFE_INTEGER };
  const recorder = createRecorder({ ...unlimited, insights: false }, { now: () => time });
  const controls = { getState: () => state, show() {}, setState() {} };
  const options = { name: STORE, features: {} };
  const source = new Source(redux, controls, options);
  const runs = new ActionRuns(source, options);
  source.attach(recorder);
  for (const step of steps) {
    time = Math.max(time, step.time ?? 0);
    if (step.skipped) {
      runs.skip(step.action, state, undefined);
      continue;
    }
    // Each state in the file is a whole copy. Sharing what is equal leaves only real changes.
    if (hasStates) state = copyData(step.state, state);
    const failure = step.error ? { error: step.error } : undefined;
    runs.finish(runs.begin(step.action, {}), state, failure);
  }
  // What Redux DevTools calls skipped is an action that its user has left out.
  const history = recorder.history as History;
  const leftOut = history.entries.filter(({ status }) => status === 'skipped').map(({ id }) => id);
  history.setStatus({ leftOut });
  return history;
}

/** Undefined if `json` is not such a file. Throws if it is one, but damaged. */
export function readReduxExport(json: unknown): ReduxExport | undefined {
  const file = readExportedFile(json);
  if (!file) return undefined;
  const actionsOnly = {
    actions: file.steps.map((step) => step.action),
    explanation: NO_STATES,
    hasPreloadedState: file.initial !== undefined,
    preloadedState: file.initial?.state,
  };
  return {
    history: historyOf(file),
    store: STORE,
    actionsOnly: file.hasStates ? undefined : actionsOnly,
  };
}

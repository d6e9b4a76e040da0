import { installActionProbe } from '../../core/instrumentation/action-probe.js';
import { announce } from '../../core/instrumentation/announce.js';
import { instrumentation } from '../../core/instrumentation/instrumentation.js';
import { installRenderProbe } from '../../core/react/use-read-tracking.js';
import { offerShowStates } from '../recording/commands/show-states.js';
import type { PageRecorder, Recorder } from '../recording/page-recorder.js';
import type { RecorderOptions } from '../recording/recorder-options.js';
import {
  borrowRecorder,
  currentRecorder,
  ensureRecorder,
} from '../recording/recorder/page-slot.js';
import { offerReports } from '../report/offer-reports.js';
import { savedRecorderCommands } from '../views/settings/recorder-settings.js';

function connect(recorder: PageRecorder): PageRecorder {
  // In a production build the stores stay out of reach until the app opts in, which this is.
  announce(instrumentation);
  installActionProbe();
  installRenderProbe();
  offerReports(recorder);
  offerShowStates(recorder);
  return recorder;
}

/** Returns the page's recorder, which records until its `stop()`. Needs no DOM and no overlay. */
export function startRecording(options?: RecorderOptions): Recorder {
  return connect(ensureRecorder(options));
}

/** Records on the overlay's behalf: `releaseRecorder` ends it, unless somebody else asked too. */
export function recordForOverlay(options?: RecorderOptions): void {
  connect(borrowRecorder(options));
}

/** Catches the actions that run before the overlay mounts. A server must not record its requests. */
export function recordFromImport(): void {
  if (typeof document !== 'undefined') recordForOverlay();
}

/** The user's mutes and thresholds hold from the start, not only once the dock has been opened. */
export function applySavedChoices(): void {
  for (const command of savedRecorderCommands()) currentRecorder()?.execute(command);
}

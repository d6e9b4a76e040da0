import { currentRecorder } from '../../recorder/recording/page-slot.js';
import { watchPage } from '../../report/capture/watch-page.js';
import { holdOverlay } from './mount-inspector.js';

let release: (() => void) | undefined;

function newestError(): object | undefined {
  const recorder = currentRecorder();
  const errors = recorder ? watchPage(recorder).context().pageErrors : [];
  return errors.filter(({ kind }) => kind !== 'request').at(-1);
}

/** Ends the hold that a crash left, once a mounted inspector decides again. */
export function forgetCrash(): void {
  release?.();
  release = undefined;
}

/**
 * Call this in the commit that unmounts the inspector. A crash in the app takes the inspector with
 * it just when it is needed, so the overlay stays if React goes on to log an error in that commit.
 * An error boundary would know for certain, but rethrowing hides the failed component in React 18.
 */
export function outliveCrash(): void {
  const before = newestError();
  const releaseMeanwhile = holdOverlay(false);
  queueMicrotask(() => {
    forgetCrash();
    if (newestError() === before) releaseMeanwhile();
    else release = releaseMeanwhile;
  });
}

import { PROTOCOL_VERSION } from '../../recorder/version.js';
import { inspected } from './inspected-access.js';
import type { FrameState } from './inspected-tab.js';
import type { Reach } from './roll-call.js';

/** Why the panel does not show a page's history as it grows, and what to do about it. */
export interface ConnectionProblem {
  readonly title: string;
  readonly advice: string;
  readonly remedy?: { readonly label: string; readonly apply: () => void };
}

/** DevTools refuses its own `reload` on a page where the extension may not run. */
const RELOAD = {
  label: 'Reload the page',
  apply: () => void inspected.reload(),
};

function problemOfFrame({ label, status, readAgain }: FrameState): ConnectionProblem | undefined {
  if (status.kind === 'other-protocol') {
    const older = status.protocol > PROTOCOL_VERSION ? 'the extension' : 'dataflow-kit in the app';
    return {
      title: 'The extension and the app’s dataflow-kit do not match',
      advice:
        `${label} speaks protocol ${status.protocol}, and the extension speaks ${PROTOCOL_VERSION}. ` +
        `Update ${older}, or load the extension that "npx dataflow-kit extension" names in that app.`,
    };
  }
  if (status.kind === 'failed') {
    return {
      title: 'The page’s history could not be read',
      advice: `${label}: ${status.message.slice(0, 300)}`,
      remedy: { label: 'Try again', apply: readAgain },
    };
  }
  if (status.kind === 'stopped') {
    return {
      title: 'The app has stopped recording',
      advice: `${label} called stop() on its recorder. Call startRecording() there, or reload the page.`,
      remedy: RELOAD,
    };
  }
  return undefined;
}

export function findProblem(
  reach: Reach,
  frames: readonly FrameState[],
): ConnectionProblem | undefined {
  if (reach === 'extension-reloaded') {
    return {
      title: 'The extension was reloaded or turned off',
      advice: 'Close DevTools, reload the page, and open DevTools again.',
    };
  }
  if (reach === 'no-content-script') {
    return {
      title: 'The extension is not running in this page',
      advice:
        'If the page was opened before the extension was installed or reloaded, reload it. ' +
        'In Chrome, a file: page needs "Allow access to file URLs" in the extension’s details. ' +
        'The browser’s own pages and its extension store cannot be inspected.',
      remedy: RELOAD,
    };
  }
  return frames.map(problemOfFrame).find((problem) => problem !== undefined);
}

import { ensureRecorder } from '../recorder/recording/page-slot.js';
import type { BugReport } from './format/report.js';

/** The options of `createBugReport`. */
export interface BugReportOptions {
  /** What went wrong, in the user's words. */
  readonly description?: string | undefined;
  /** False leaves the screenshot out. Default true. */
  readonly screenshot?: boolean | undefined;
}

/** Makes a redacted report of the page's history, as plain JSON data. */
export async function createBugReport(options: BugReportOptions = {}): Promise<BugReport> {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError('createBugReport takes an object, such as { description: "It crashed" }.');
  }
  const { description = '', screenshot = true } = options;
  if (typeof description !== 'string') {
    throw new TypeError('The description given to createBugReport must be a string.');
  }
  if (typeof screenshot !== 'boolean') {
    throw new TypeError('The screenshot option of createBugReport must be true or false.');
  }
  const recorder = ensureRecorder();
  const { wholeReportOf } = await import('./capture/whole-report.js');
  return wholeReportOf(recorder, { description, screenshot });
}

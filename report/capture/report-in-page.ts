import * as v from 'valibot';
import { openRecorderFeed } from '../../recorder/protocol/batches/history-feed.js';
import type { ReportingRecorder } from '../../recorder/recording/page-recorder.js';
import type { BugReport, Screenshot } from '../format/report.js';
import { fetchTextForReport } from '../loading/fetch-text.js';
import { watchPage } from './watch-page.js';
import { buildReport } from './build-report.js';
import { rulesOf } from './page-context.js';

const requestSchema = v.variant('want', [
  v.object({ want: v.literal('screenshot'), secrets: v.array(v.string()) }),
  v.object({ want: v.literal('report'), description: v.string(), screenshot: v.boolean() }),
]);

/** What the `report` command can ask for. Every watched page can give its context. */
export type ReportRequest = 'context' | v.InferOutput<typeof requestSchema>;

async function screenshotOfPage(secrets: readonly string[]): Promise<Screenshot> {
  if (typeof document === 'undefined') throw new Error('There is no page to draw.');
  const { takeScreenshot } = await import('./take-screenshot.js');
  return takeScreenshot(secrets);
}

export function reportInPage(
  recorder: ReportingRecorder,
  { description, screenshot }: { description: string; screenshot: boolean },
): Promise<BugReport> {
  return buildReport({
    description,
    openFeed: () => openRecorderFeed(recorder),
    context: { ...watchPage(recorder).context(), ...rulesOf(recorder.options) },
    loadText: typeof document === 'undefined' ? undefined : fetchTextForReport,
    takeScreenshot: screenshot ? screenshotOfPage : undefined,
  });
}

/** A report is answered as JSON text, which a transport carries without looking inside. */
export async function answerRequest(
  recorder: ReportingRecorder,
  input: unknown,
): Promise<Screenshot | string> {
  const { success, output: request } = v.safeParse(requestSchema, input);
  if (!success) {
    throw new Error(
      'The page does not understand this report request. Update dataflow-kit and the extension to the same version.',
    );
  }
  if (request.want === 'screenshot') return screenshotOfPage(request.secrets);
  return JSON.stringify(await reportInPage(recorder, request));
}

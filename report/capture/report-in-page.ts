import * as v from 'valibot';
import { openRecorderFeed } from '../../recorder/protocol/batches/history-feed.js';
import type { ReportingRecorder } from '../../recorder/recording/page-recorder.js';
import type { BugReport } from '../format/report.js';
import { fetchTextForReport } from '../loading/fetch-text.js';
import { watchPage } from './watch-page.js';
import { buildReport } from './build-report.js';
import { rulesOf } from './page-context.js';
import { screenshotOfPage } from './screenshot-of-page.js';
import { typedPasswords } from './typed-passwords.js';

const requestSchema = v.object({
  want: v.literal('report'),
  description: v.string(),
  screenshot: v.boolean(),
});

/** What the `report` command can ask for. Every watched page can give its context. */
export type ReportRequest = 'context' | v.InferOutput<typeof requestSchema>;

export function reportInPage(
  recorder: ReportingRecorder,
  { description, screenshot }: { description: string; screenshot: boolean },
): Promise<BugReport> {
  return buildReport({
    description,
    openFeed: () => openRecorderFeed(recorder),
    context: { ...watchPage(recorder).context(), ...rulesOf(recorder.options) },
    typed: typedPasswords(),
    loadText: typeof document === 'undefined' ? undefined : fetchTextForReport,
    takeScreenshot: screenshot ? screenshotOfPage : undefined,
  });
}

/** A report is answered as JSON text, which a transport carries without looking inside. */
export async function answerRequest(recorder: ReportingRecorder, input: unknown): Promise<string> {
  const { success, output: request } = v.safeParse(requestSchema, input);
  if (!success) {
    throw new Error(
      'The page does not understand this report request. Update dataflow-kit and the extension to the same version.',
    );
  }
  return JSON.stringify(await reportInPage(recorder, request));
}

import type { Connection } from '../../../recorder/protocol/connection.js';
import { openHistoryFeed } from '../../../recorder/protocol/batches/history-feed.js';
import type { HistoryReader } from '../../../recorder/history/history-reader.js';
import { buildReport, type ReportStage } from '../../../report/capture/build-report.js';
import type { PageContext } from '../../../report/capture/page-context.js';
import { NOTHING_TYPED } from '../../../report/capture/password-fields.js';
import type { ReportRequest } from '../../../report/capture/report-in-page.js';
import { typedPasswords } from '../../../report/capture/typed-passwords.js';
import type { BugReport } from '../../../report/format/report.js';
import { historyOf } from '../../../report/reading/read-file.js';
import { runInSlices } from '../../../recorder/work.js';
import type { InspectorHost } from '../host.js';

export type Stage = ReportStage | 'preview';

export interface MadeReport {
  readonly report: BugReport;
  /** Read back from the report, so a preview shows what the file holds and nothing else. */
  readonly history: HistoryReader;
  readonly json: Blob;
}

interface Order {
  readonly description: string;
  readonly screenshot: boolean;
  readonly onStage: (stage: Stage) => void;
}

export const PAGE_GONE =
  "This page load has ended, so the app's own redact rules and the text of its password fields are unknown. Only the built-in redaction applies.";

function contextWithoutPage(): PageContext {
  const device = { userAgent: navigator.userAgent, language: navigator.language };
  return { device, pageErrors: [], rules: [], hasFunctionRules: false };
}

async function reportOf(
  connection: Connection,
  host: InspectorHost,
  order: Order,
): Promise<BugReport> {
  const { description, screenshot, onStage } = order;
  const { send, history } = connection;
  const sources = { description, onStage, openFeed: () => openHistoryFeed(history) };
  if (!send) {
    const context = contextWithoutPage();
    const report = await buildReport({
      ...sources,
      context,
      typed: NOTHING_TYPED,
      takeScreenshot: undefined,
    });
    return { ...report, notes: [PAGE_GONE, 'There is no screenshot: the page load had ended.'] };
  }

  const ask = (request: ReportRequest) => send({ kind: 'report', request });
  const context = (await ask('context')) as PageContext;
  if (context.hasFunctionRules) {
    onStage('redaction');
    return JSON.parse(String(await ask({ want: 'report', description, screenshot })));
  }
  // Secrets never go through the connection, which the page's scripts can listen to.
  const typed = (await host.readPasswords?.(connection)) ?? typedPasswords();
  const takeScreenshot = (secrets: readonly string[]) =>
    host.takeScreenshot?.(connection, secrets) ??
    Promise.reject(new Error('There is no page to draw.'));
  return buildReport({
    ...sources,
    context,
    typed,
    loadText: host.loadTextForReport ?? host.loadText,
    takeScreenshot: screenshot ? takeScreenshot : undefined,
  });
}

export function jsonFileOf(report: BugReport): Blob {
  return new Blob([JSON.stringify(report), '\n'], { type: 'application/json' });
}

/** Makes the report here, from the history that the views have, unless only the page can redact it. */
export async function makeReport(
  connection: Connection,
  host: InspectorHost,
  order: Order,
): Promise<MadeReport> {
  order.onStage('history');
  const report = await reportOf(connection, host, order);
  order.onStage('preview');
  return { report, history: await runInSlices(historyOf(report)), json: jsonFileOf(report) };
}

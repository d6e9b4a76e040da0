import * as v from 'valibot';
import type { EncodedObject } from '../../recorder/values/encoding/encoded-value.js';
import type { HistoryFeed } from '../../recorder/protocol/batches/history-feed.js';
import type { EncodedStatus } from '../../recorder/protocol/batches/encoded-history.js';
import { screenshotSchema } from '../format/report-schema.js';
import { REPORT_FORMAT, REPORT_VERSION } from '../format/report.js';
import type { BugReport, ReportHistory } from '../format/report.js';
import { redactReport } from '../redaction/redact-report.js';
import { runInSlices, type Work } from '../../recorder/work.js';
import { deviceNames } from './device-names.js';
import { inTime } from '../loading/in-time.js';
import { mapSources } from './map-sources.js';
import type { PageContext } from './page-context.js';
import type { TypedPasswords } from './password-fields.js';

export type ReportStage = 'history' | 'redaction' | 'screenshot';

export interface ReportSources {
  readonly description: string;
  readonly openFeed: () => HistoryFeed;
  readonly context: PageContext;
  readonly typed: TypedPasswords;
  /** Loads the page's scripts and source maps. Undefined leaves the stacks as they are. */
  readonly loadText?: ((url: string) => Promise<string>) | undefined;
  /** Undefined leaves the screenshot out. */
  readonly takeScreenshot: ((secrets: readonly string[]) => Promise<unknown>) | undefined;
  readonly onStage?: (stage: ReportStage) => void;
}

const PARTLY_WATCHED =
  'Password fields were not watched for all of this history. A password that was typed meanwhile is removed only if it stands under a secret name. Errors from that time may be missing too.';

/** A copy, since redaction writes into it. Where the app was travelling says nothing to a reader. */
function storedStatus(status: EncodedStatus): ReportHistory['status'] {
  const { stores, paused, muted, leftOut, trimmed, insights, thresholds } = status;
  const kept = { stores, paused, muted, leftOut, trimmed, insights, thresholds };
  // JSON has no Infinity, which is a natural way to switch a threshold off.
  const finite = (_key: string, value: unknown) => (value === Infinity ? Number.MAX_VALUE : value);
  return JSON.parse(JSON.stringify(kept, finite));
}

/** The first batch of a feed, which is the whole history, joined from its pieces. */
function* collectHistory(feed: HistoryFeed): Work<ReportHistory> {
  try {
    let objects: EncodedObject[] = [];
    for (let piece = feed.next(); piece; piece = feed.next()) {
      if (piece.kind === 'restart') objects = [];
      else
        for (const object of ('batch' in piece ? piece.batch : piece).objects) objects.push(object);
      if (piece.kind === 'batch') {
        const { roots, entries, callSites, steps, horizon, now } = piece.batch;
        const status = storedStatus(piece.batch.status as EncodedStatus);
        return { horizon, now, status, roots, entries, callSites, steps, objects };
      }
      yield;
    }
    throw new Error('The recorder gave no history. It may have been stopped.');
  } finally {
    feed.close();
  }
}

/** A page with an earlier release of the library gives no notes. */
const takenSchema = v.object({
  ...screenshotSchema.entries,
  notes: v.optional(v.array(v.string()), []),
});

async function screenshotInTime(pending: Promise<unknown>) {
  const { success, output } = v.safeParse(takenSchema, await inTime(pending));
  if (!success) throw new Error('The browser gave no image.');
  return output;
}

/** Collects, redacts and photographs, in slices that leave the page responsive. */
export async function buildReport(sources: ReportSources): Promise<BugReport> {
  const { context, typed, onStage } = sources;
  onStage?.('history');
  const report: BugReport = {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    createdAt: new Date().toISOString(),
    description: sources.description,
    device: { ...deviceNames(context.device.userAgent), ...context.device },
    notes: typed.incomplete ? [PARTLY_WATCHED] : [],
    redactions: [],
    pageErrors: context.pageErrors.map((error) => ({ ...error })),
    screenshot: null,
    history: await runInSlices(collectHistory(sources.openFeed())),
  };
  if (sources.loadText) await mapSources(report, sources.loadText);

  // Redaction comes first, so that the screenshot can mask the secrets that it finds.
  onStage?.('redaction');
  const secrets = await runInSlices(
    redactReport(report, { ...context, passwords: typed.passwords }),
  );

  if (!sources.takeScreenshot) {
    report.notes.push('There is no screenshot: it was left out.');
    return report;
  }
  onStage?.('screenshot');
  try {
    const { notes, ...screenshot } = await screenshotInTime(
      sources.takeScreenshot(secrets.texts()),
    );
    report.screenshot = screenshot;
    report.notes.push(...notes.map((note) => secrets.scrub(note)));
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    report.notes.push(`There is no screenshot: it could not be taken. ${secrets.scrub(cause)}`);
  }
  return report;
}

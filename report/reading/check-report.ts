import * as v from 'valibot';
import { reportSchema } from '../format/report-schema.js';
import { REPORT_FORMAT, REPORT_VERSION, type BugReport } from '../format/report.js';

export function damaged(detail: string, cause?: unknown): Error {
  const sentence = detail.length > 300 ? `${detail.slice(0, 300)}…` : detail.replace(/\.$/, '');
  return new Error(`The report is damaged: ${sentence}. Use the original file.`, { cause });
}

function check<Schema extends v.GenericSchema>(
  schema: Schema,
  input: unknown,
  where?: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, input, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = [where, v.getDotPath(issue)].filter(Boolean).join('.');
  throw damaged(issue.input === undefined ? `${path} is missing` : `${path}: ${issue.message}`);
}

export function isReport(json: unknown): json is { version?: unknown } {
  return v.is(v.object({ format: v.literal(REPORT_FORMAT) }), json);
}

/** Checks all but the history. */
export function checkReport(json: { version?: unknown }): BugReport {
  const version = check(v.pipe(v.number(), v.minValue(1)), json.version, 'version');
  if (version > REPORT_VERSION) {
    throw new Error(
      `The report has the newer format version ${version}, and this release reads version ${REPORT_VERSION}. Update dataflow-kit or its extension, or open the report's HTML file.`,
    );
  }
  const report = check(reportSchema, json);
  return { format: REPORT_FORMAT, version: REPORT_VERSION, ...report } as unknown as BugReport;
}

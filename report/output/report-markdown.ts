import type { Entry } from '../../recorder/history/entry.js';
import type { HistoryReader } from '../../recorder/history/history-reader.js';
import type { BugReport } from '../format/report.js';
import { printable } from './printable.js';
import { clipped, counted, deviceFacts, errorLine, fileNameOf } from './summary.js';
import { PAGE_ERROR_LABELS, payloadLine, redactedCount } from './summary.js';

const MAX_ITEMS = 5;
const MAX_ACTIONS = 15;
const LINE_LENGTH = 160;

function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

/** The app's text goes into code, where a tracker makes no link, image or mention of it. */
function code(text: string): string {
  const line = clipped(text, 2 * LINE_LENGTH) || ' ';
  const fence = fenceFor(line, 1);
  return fence === '`' ? `\`${line}\`` : `${fence} ${line} ${fence}`;
}

function block(text: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}text\n${text}\n${fence}`;
}

/** The newest items under a heading, or nothing where there are none. */
function section<Item>(
  title: string,
  items: readonly Item[],
  most: number,
  line: (item: Item) => string,
): string[] {
  if (items.length === 0) return [];
  const heading = items.length > most ? `${title} (last ${most} of ${items.length})` : title;
  return [
    `### ${heading}`,
    items
      .slice(-most)
      .map((item) => `- ${line(item)}`)
      .join('\n'),
  ];
}

function actionLine(entry: Entry): string {
  const payload = payloadLine(entry, 80);
  const outcome = entry.status === 'success' ? '' : ` (${entry.status})`;
  return `${code(`#${entry.id} ${entry.type} ${payload}`)}${outcome}`;
}

/** A short summary to paste into an issue tracker or a coding assistant. */
export function reportMarkdown(report: BugReport, history: HistoryReader): string {
  const { entries, status } = history;
  const description = report.description.trim().replaceAll('\r', '').replaceAll('\t', '  ');
  const facts = [['Made', report.createdAt] as const, ...deviceFacts(report.device)];
  const failures = entries.filter((entry) => entry.status === 'error');
  const parts = [
    '## Bug report',
    ...(description
      ? [block(description.length > 4000 ? clipped(description, 4000) : description)]
      : []),
    facts.map(([label, text]) => `- ${label}: ${code(text)}`).join('\n'),
    ...section('Failed actions', failures, MAX_ITEMS, (entry) => {
      return `${code(`#${entry.id} ${entry.type}`)}: ${code(errorLine(entry, LINE_LENGTH))}`;
    }),
    ...section('Page errors', report.pageErrors, MAX_ITEMS, ({ kind, message }) => {
      return `${PAGE_ERROR_LABELS[kind]}: ${code(clipped(message, LINE_LENGTH))}`;
    }),
    ...section('Insights', status.insights, MAX_ITEMS, ({ message }) => code(message)),
    ...section('Actions', entries, MAX_ACTIONS, actionLine),
    `${counted(redactedCount(report), 'value')} redacted. For states and diffs, run ${code(`dataflow-kit report ${fileNameOf(report)}.dataflow.json`)}.`,
  ];
  return printable(`${parts.join('\n\n')}\n`);
}

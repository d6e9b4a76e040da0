import { parsePath } from '../report/parse-path.js';
import { readFile, type OpenedFile } from '../report/reading/read-file.js';
import { runAtOnce } from '../recorder/work.js';
import { parseId, parseStep, UsageError, type Options } from './arguments.js';
import { readInput, writeOutput } from './files.js';
import { printBlame, printDiff, printState, printStates } from './print-history.js';
import { printSummary } from './print-summary.js';

const QUESTIONS = ['state', 'diff', 'blame', 'html'] as const;

type Answer = (file: OpenedFile) => string | Promise<string>;

async function writeHtml({ report }: OpenedFile, output: string, input: string): Promise<string> {
  if (!report) throw new Error('--html needs a bug report, and this is a Redux DevTools export.');
  const { reportHtml } = await import('../report/output/report-html.js');
  await writeOutput(output, reportHtml(report), input);
  return `Wrote ${output}`;
}

/** Checks the options before the file is read, so that a slip is reported at once. */
function answerFor(options: Options, input: string): Answer {
  const { state, diff, blame, html, store, json = false } = options;
  const asked = QUESTIONS.filter((name) => options[name] !== undefined);
  if (asked.length > 1) throw new UsageError(`Use only one of --${asked.join(' and --')}.`);
  if (state === 'start' || state === 'now') return (file) => printStates(file, state, store);
  if (store !== undefined && blame === undefined) {
    throw new UsageError('--store goes with --blame, "--state start" or "--state now".');
  }
  if (state !== undefined) {
    const [id, step] = parseStep('state', state);
    return (file) => printState(file, id, step);
  }
  if (diff !== undefined) {
    const id = parseId('diff', diff);
    return (file) => printDiff(file, id, json);
  }
  if (blame !== undefined) {
    const path = parsePath(blame);
    if (!path) throw new UsageError(`--blame takes a path such as todos[3].done, not "${blame}".`);
    return (file) => printBlame(file, path, store, json);
  }
  if (html === undefined) return (file) => printSummary(file, json);
  if (json || html === '' || html === '-') {
    throw new UsageError(
      '--html takes the name of the file to write, and does not go with --json.',
    );
  }
  return (file) => writeHtml(file, html, input);
}

export async function runReport(operands: string[], options: Options): Promise<string> {
  if (operands.length > 1) throw new UsageError('The report command reads one file at a time.');
  const [input = process.stdin.isTTY ? undefined : '-'] = operands;
  if (input === undefined) throw new UsageError('Name the report to read, or pipe it in.');
  const answer = answerFor(options, input);
  return answer(runAtOnce(readFile(await readInput(input))));
}

import { parseArgs } from 'node:util';
import { QUESTION_NAMES, questionOf } from '../report/questions/question-table.js';

/** The command was called wrongly, whatever the file holds. */
export class UsageError extends Error {}

export const HELP = `Usage:
  dataflow-kit report FILE [options]   Read a bug report
  dataflow-kit ask FILE QUESTION [name=value...]
                                       Answer in short JSON, for an assistant
  dataflow-kit extension               Show how to load the browser extension

FILE is a .dataflow.json or .html report, gzipped or not, or an export of Redux
DevTools. With "-", or with no FILE and a pipe, it is read from standard input.
Without options, a summary is printed.

Options:
  --state ID     Print the state after the action with that id, as JSON.
                 "--state 12.1" prints the state after its first step.
                 "--state start" and "--state now" print the first and the
                 last state of every store.
  --diff ID      Print what that action changed, step by step.
  --blame PATH   Print the actions that changed a value, such as todos[3].done.
  --store NAME   With --blame, "--state start" or "--state now": this store only.
  --html OUT     Write the report as one HTML page with the inspector inside.
  --json         Print the summary, the diff or the blame as JSON.
  -h, --help     Print this text.
  -v, --version  Print the version.

Questions:
${QUESTION_NAMES.map((name) => `  ${name.padEnd(14)} ${Object.keys(questionOf(name).parameters).join(', ')}`.trimEnd()).join('\n')}

Exit codes:
  0  Done.
  1  The file cannot be read or written, or it has no such action, store or path.
  2  The arguments are wrong.`;

const OPTIONS = {
  state: { type: 'string' },
  diff: { type: 'string' },
  blame: { type: 'string' },
  store: { type: 'string' },
  html: { type: 'string' },
  json: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

export function parseArguments(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node goes on to explain "--", which is seldom the trouble.
    throw new UsageError(String((error as Error).message).replace(/\. To specify.*/s, '.'));
  }
}

export type Options = ReturnType<typeof parseArguments>['values'];

/** Takes `12` or `#12`, as the summary prints it. */
export function parseId(option: string, text: string): number {
  if (/^#?\d{1,15}$/.test(text)) return Number(text.replace('#', ''));
  throw new UsageError(`--${option} takes the id of an action, such as 12, and not "${text}".`);
}

/** Takes an id, or an id and the number of a step, as in `12.1`. */
export function parseStep(option: string, text: string): [id: number, step: number | undefined] {
  const [, id = text, step] = /^(#?\d+)\.(\d{1,15})$/.exec(text) ?? [];
  return [parseId(option, id), step === undefined ? undefined : Number(step)];
}

import { HELP, parseArguments, UsageError } from './arguments.js';
import { extensionSteps, packageVersion } from './installed-package.js';
import { runAsk } from './run-ask.js';
import { runReport } from './run-report.js';

/** Gives the text to print. Throws an error whose message is fit to print. */
export async function runCommand(args: string[]): Promise<string> {
  const { values: options, positionals } = parseArguments(args);
  const [command, ...operands] = positionals;
  if (options.help || command === 'help') return HELP;
  if (options.version) return packageVersion();
  if (command === 'report') return runReport(operands, options);
  if (command === 'ask') {
    const [option] = Object.keys(options).filter((name) => name !== 'json');
    if (option) throw new UsageError(`ask takes ${option}=VALUE in place of --${option}.`);
    return runAsk(operands);
  }
  if (command === 'extension') {
    if (args.length > 1) throw new UsageError('The extension command takes no arguments.');
    return extensionSteps();
  }
  const problem =
    command === undefined ? 'No command was given.' : `"${command}" is not a command.`;
  throw new UsageError(`${problem} Use "report FILE", "ask FILE QUESTION" or "extension".`);
}

#!/usr/bin/env node
import { errorMessage } from '../recorder/error-message.js';
import { printable } from '../report/output/printable.js';
import { UsageError } from './arguments.js';
import { runCommand } from './run-command.js';

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// All output passes `printable` here, so nothing in a file can steer the terminal.
try {
  process.stdout.write(printable(`${await runCommand(process.argv.slice(2))}\n`));
} catch (error) {
  const message = errorMessage(error);
  const hint = error instanceof UsageError ? '\nRun dataflow-kit --help for the usage.' : '';
  process.stderr.write(printable(`dataflow-kit: ${message.replaceAll('\n', ' ')}${hint}\n`));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

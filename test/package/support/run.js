import { execFile } from 'node:child_process';
import { join } from 'node:path';

export const projectRoot = join(import.meta.dirname, '../../..');

/** A user's shell has none of what Vitest and `npm test` put into the environment. */
export function userEnvironment(extra) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_ENV|NODE_PATH|MODE|DEV|PROD|SSR|TEST|VITEST.*|npm_config_local_prefix)$/.test(name),
  );
  return { ...Object.fromEntries(inherited), NO_COLOR: '1', ...extra };
}

/** Resolves with what the command printed. Rejects with all of its output if it fails. */
export function run(cwd, command, args, environment) {
  const options = { cwd, env: userEnvironment(environment), maxBuffer: Infinity };
  return new Promise((resolve, reject) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      if (error) reject(new Error(`${command} ${args.join(' ')} failed:\n${stdout}${stderr}`));
      else resolve(stdout);
    });
  });
}

/** Runs a command of a package that is installed in `cwd`. It never downloads one. */
export const npx = (cwd, ...args) => run(cwd, 'npx', ['--no', '--', ...args]);

/** Runs `code` as a module in plain Node, and returns the JSON that it prints. */
export async function runModule(cwd, code, environment) {
  const args = ['--input-type=module', '--eval', code];
  return JSON.parse(await run(cwd, process.execPath, args, environment));
}

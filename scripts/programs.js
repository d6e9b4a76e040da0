import { execFileSync } from 'node:child_process';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The program that an environment variable names, if it is set. */
export function chosenProgram(variable) {
  const chosen = process.env[variable];
  if (!chosen || isProgram(chosen)) return chosen || undefined;
  throw new Error(`${variable} is "${chosen}", which is not a program. Correct it or unset it.`);
}

export function findOnPath(names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isProgram);
}

export const canUseApt = () => process.getuid?.() === 0 && existsSync('/etc/debian_version');

export function installWithApt(...packages) {
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  console.log(`Installing ${packages.join(' and ')} with apt.`);
  execFileSync('apt-get', ['update'], options);
  execFileSync('apt-get', ['install', '--yes', ...packages], options);
}

export function installWithPlaywright(...args) {
  console.log(`Downloading Playwright's ${args.at(-1)}.`);
  const cli = join(import.meta.dirname, '../node_modules/playwright/cli.js');
  execFileSync(process.execPath, [cli, 'install', ...args], { stdio: 'inherit' });
}

/** The path that `find` gives, after `install` if it gives none at first. */
export async function ensureProgram({ name, find, install, advice }) {
  const found = await find();
  if (found) return found;
  try {
    install();
  } catch (cause) {
    throw new Error(`${name} could not be installed. ${advice}`, { cause });
  }
  const installed = await find();
  if (!installed) throw new Error(`${name} was installed but cannot be found. ${advice}`);
  return installed;
}

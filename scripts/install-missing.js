// Runs before anything is installed, so it imports nothing but Node's own modules.

import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const INSTALL = 'npm ci --ignore-scripts --include=dev --include=optional --no-audit --no-fund';

function checkNodeVersion() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  throw new Error(`This project needs Node 20.19 or later, and this is ${process.version}.`);
}

function readPackages(file) {
  return Object.entries(JSON.parse(readFileSync(file, 'utf8')).packages).filter(([path]) => path);
}

/** Compares versions, not file times: switching branches touches the lock file for nothing. */
function isInstalled(root) {
  // npm writes this record last, so an install that was cut short has none.
  const record = join(root, 'node_modules/.package-lock.json');
  if (!existsSync(record)) return false;
  const installed = new Map(readPackages(record));
  return readPackages(join(root, 'package-lock.json')).every(([path, { version, optional }]) =>
    // Optional packages are mostly for other platforms.
    installed.has(path) ? installed.get(path).version === version : optional,
  );
}

/** Installs the dependencies if they are missing or differ from the lock file. */
export function installMissing(root) {
  checkNodeVersion();
  const cwd = root ?? join(import.meta.dirname, '..');
  if (isInstalled(cwd)) return;
  console.log('Installing dependencies…');
  // Through a shell, because on Windows npm is a .cmd file.
  const { status, error } = spawnSync(INSTALL, { cwd, shell: true, stdio: 'inherit' });
  if (status !== 0) {
    throw new Error(`"${INSTALL}" failed in ${cwd}. Fix what it reported above and try again.`, {
      cause: error,
    });
  }
}

import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { installed } from './apps.js';
import { writeFiles } from './files.js';
import { run } from './run.js';

/**
 * Installs tools that only one test needs, in a new folder, which it gives. Code in that folder
 * finds the package and React in the quick start's app around it.
 */
export async function installTools(dependencies, files = {}) {
  const folder = mkdtempSync(join(installed('react-19'), 'tools-'));
  writeFiles(folder, { 'package.json': { private: true, dependencies }, ...files });
  // Peers are left out, or npm would install a second React.
  const quick = [
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    '--ignore-scripts',
    '--legacy-peer-deps',
  ];
  await run(folder, 'npm', ['install', ...quick]);
  return folder;
}

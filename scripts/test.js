import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { installMissing } from './install-missing.js';

// Arguments go to Vitest: `npm test -- --project unit`, or the name of a test file.

const root = join(import.meta.dirname, '..');
installMissing();

const vitest = join(root, 'node_modules/vitest/vitest.mjs');
const { status } = spawnSync(process.execPath, [vitest, 'run', ...process.argv.slice(2)], {
  cwd: root,
  stdio: 'inherit',
});
process.exit(status ?? 1);

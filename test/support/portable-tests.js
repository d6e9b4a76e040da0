import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '../..');
const NEEDS_NODE_OR_PLAYWRIGHT =
  /from '(node:\w+|vite|vitest\/browser)'|support\/(bundle|garbage)\.js|\bprocess\./;

/**
 * The test files in `folder` that need neither Node nor Playwright's keyboard, and so can run on
 * another platform. Keep a test of garbage collection, bundling or typing in a file of its own.
 */
export function portableTests(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((name) => /\.test\.jsx?$/.test(name))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .filter((file) => !NEEDS_NODE_OR_PLAYWRIGHT.test(readFileSync(join(root, file), 'utf8')));
}

import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync } from 'node:fs';
import { renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const root = join(import.meta.dirname, '../..');
const cache = join(root, 'node_modules/.cache/dataflow-extension');
const SOURCE_FOLDERS = ['core', 'recorder', 'report', 'inspector-overlay', 'extension', 'scripts'];
const SOURCE_FILES = ['manifest.json', 'package.json', 'package-lock.json'];
const KEEP_OLD_BUILDS_MS = 60 * 60 * 1000;

function hashSources() {
  const inFolders = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const hash = createHash('sha256');
  for (const file of [...SOURCE_FILES, ...inFolders].sort()) {
    hash.update(`${file} ${statSync(join(root, file), { throwIfNoEntry: false })?.mtimeMs}\n`);
  }
  return hash.digest('hex').slice(0, 16);
}

function removeOldBuilds() {
  for (const name of readdirSync(cache)) {
    const made = statSync(join(cache, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - made > KEEP_OLD_BUILDS_MS) {
      rmSync(join(cache, name), { recursive: true, force: true });
    }
  }
}

/** The folder of an extension built from the current sources. Suites share it, so only read it. */
export async function builtExtension() {
  const folder = join(cache, hashSources());
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  removeOldBuilds();
  const draft = mkdtempSync(join(cache, 'draft-'));
  // In a process of its own: the build sets NODE_ENV, which a dev server in this one also reads.
  const script = 'await (await import(process.argv[1])).buildExtension(process.argv[2])';
  const builder = pathToFileURL(join(root, 'scripts/build-extension.js')).href;
  try {
    await promisify(execFile)(process.execPath, [
      '--input-type=module',
      '-e',
      script,
      builder,
      draft,
    ]);
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

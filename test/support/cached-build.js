// Builds are kept in node_modules/.cache under a hash of their sources, so that test files, and
// later runs, share them. Only read them.

import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { renameSync, rmSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const root = join(import.meta.dirname, '../..');
const cache = join(root, 'node_modules/.cache/dataflow-kit/builds');
const KEEP_UNUSED_MS = 60 * 60 * 1000;

/** Every other file counts as a source, so that a new folder cannot make a build go stale. */
const NEVER_BUILT = /^\.|^(node_modules|dist)$|\.(md|tgz)$|\.test\.\w+$/;

export function sourcesIn(folder, leftOut = []) {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !NEVER_BUILT.test(name) && !leftOut.includes(name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? sourcesIn(path) : path;
    });
}

/** The project's sources, without the top folders in `leftOut`. */
export const projectSources = (leftOut) => sourcesIn(root, leftOut);

function removeUnusedBuilds() {
  for (const name of readdirSync(cache)) {
    const used = statSync(join(cache, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - used > KEEP_UNUSED_MS) {
      rmSync(join(cache, name), { recursive: true, force: true });
    }
  }
}

/** In a process of its own, since Vite keeps its mode in the environment of the whole process. */
function callInNewProcess(file, name, args) {
  const builder = JSON.stringify(pathToFileURL(join(root, file)));
  const code = `await (await import(${builder})).${name}(...${JSON.stringify(args)})`;
  return promisify(execFile)(process.execPath, ['--input-type=module', '--eval', code]);
}

/** Gives the folder that `name(folder, options)`, an export of `file`, writes from `sources`. */
export async function cachedBuild({ file, name, options, sources }) {
  const hash = createHash('sha256').update(JSON.stringify([name, options]));
  for (const source of sources) hash.update(source).update(readFileSync(source));
  const folder = join(cache, hash.digest('hex').slice(0, 16));
  if (existsSync(folder)) {
    utimesSync(folder, new Date(), new Date());
    return folder;
  }
  mkdirSync(cache, { recursive: true });
  removeUnusedBuilds();
  // Builds run side by side, and a rename lets no test read half of one.
  const draft = mkdtempSync(join(cache, 'draft-'));
  try {
    await callInNewProcess(file, name, [draft, options]);
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

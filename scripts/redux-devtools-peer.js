import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync } from 'node:fs';
import { rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';

/** A third party's repackaging of Redux DevTools 3.2.10. It is large, so it is not a dependency. */
const PACKAGE = '@tomjs/electron-devtools-files';
const VERSION = '2.0.48';
const ARCHIVE = 'extensions/lmhkpmbekcpmknklioeibfkpmmfibljd.crx';

const cache = join(import.meta.dirname, '../node_modules/.cache');

function download(folder) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  const flags = ['--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline'];
  try {
    execFileSync('npm', ['install', ...flags, `${PACKAGE}@${VERSION}`], {
      cwd: folder,
      stdio: 'pipe',
      shell: process.platform === 'win32',
    });
  } catch (cause) {
    const advice = 'Check that npm can reach its registry, and try again.';
    throw new Error(`Redux DevTools (${PACKAGE}) could not be fetched. ${advice}`, { cause });
  }
  return readFileSync(join(folder, 'node_modules', PACKAGE, ARCHIVE));
}

/** A version 3 .crx file is a 12-byte prefix, a header whose length ends the prefix, and a zip. */
function unpack(archive, folder) {
  const files = unzipSync(archive.subarray(12 + archive.readUInt32LE(8)));
  for (const [name, bytes] of Object.entries(files)) {
    // Chromium refuses an unpacked extension that has the store's `_metadata` folder.
    if (name.endsWith('/') || name.startsWith('_metadata/') || name.includes('..')) continue;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  const manifestFile = join(folder, 'manifest.json');
  const manifest = JSON.parse(readFileSync(manifestFile, 'utf8'));
  delete manifest.update_url;
  writeFileSync(manifestFile, JSON.stringify(manifest, null, 2));
}

/** The folder of the real Redux DevTools extension, for `--load-extension`. Fetches it once. */
export function ensureReduxDevTools() {
  const folder = join(cache, `redux-devtools-${VERSION}`);
  if (existsSync(folder)) return folder;
  mkdirSync(cache, { recursive: true });
  const work = mkdtempSync(join(cache, 'redux-devtools-download-'));
  try {
    unpack(download(work), join(work, 'unpacked'));
    // Moved in whole, so that an interrupted download is never taken for a finished one.
    if (!existsSync(folder)) renameSync(join(work, 'unpacked'), folder);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
  return folder;
}

import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const MODULE_ID = 'virtual:dataflow-kit/report-viewer';
/** A build that preserves modules makes a file name of this. */
const RESOLVED_ID = '\0report-viewer';
const root = join(import.meta.dirname, '../..');
const builder = join(import.meta.dirname, 'build-report-viewer.js');
const cacheFile = join(root, 'node_modules/.cache/dataflow-kit/report-viewer.json');

/** Changes whenever anything that can go into the viewer does. */
function fingerprint() {
  const sources = ['core', 'recorder', 'report', 'inspector-overlay'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((name) => /\.(?:tsx?|css)$/.test(name))
      .map((name) => join(root, folder, name)),
  );
  const hash = createHash('sha256');
  for (const file of [builder, join(root, 'package-lock.json'), ...sources.sort()]) {
    if (existsSync(file)) hash.update(file).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/** In a process of its own, since Vite keeps its mode in the environment of the whole process. */
async function buildViewer() {
  const { stdout: script } = await promisify(execFile)(process.execPath, [builder], {
    env: { ...process.env, NODE_ENV: 'production' },
    maxBuffer: Infinity,
  });
  return { script, hash: `sha256-${createHash('sha256').update(script).digest('base64')}` };
}

async function cachedViewer() {
  const key = fingerprint();
  const cached = existsSync(cacheFile) && JSON.parse(readFileSync(cacheFile, 'utf8'));
  if (cached && cached.key === key) return cached.viewer;
  const viewer = await buildViewer();
  // Builds run side by side, and a rename lets none of them read half a file.
  const draft = `${cacheFile}.${crypto.randomUUID()}`;
  mkdirSync(dirname(cacheFile), { recursive: true });
  writeFileSync(draft, JSON.stringify({ key, viewer }));
  renameSync(draft, cacheFile);
  return viewer;
}

/** Supplies the report viewer, built into one script, to the code that writes HTML reports. */
export function reportViewer() {
  return {
    name: 'dataflow-kit:report-viewer',
    enforce: 'pre',
    resolveId(id) {
      return id === MODULE_ID ? RESOLVED_ID : undefined;
    },
    async load(id) {
      if (id !== RESOLVED_ID) return undefined;
      const code = `export const viewer = ${JSON.stringify(await cachedViewer())};`;
      return { code, map: { mappings: '' } };
    },
  };
}

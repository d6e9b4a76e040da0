import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { preview } from 'vite';
import { inject } from 'vitest';
import { listFiles, writeFiles } from './files.js';
import { userEnvironment } from './run.js';

/** `react-19`, `react-18` or `no-react`: a folder in which the packed package is installed. */
export const installed = (name) => join(inject('workspace'), name);

export const packageFolder = () => join(installed('react-19'), 'node_modules/dataflow-kit');

const TEMPLATE = [
  'index.html',
  'package.json',
  'public',
  'src',
  'tsconfig.app.json',
  'tsconfig.json',
  'tsconfig.node.json',
  'vite.config.ts',
];

/** A copy of the quick start's app to change at will. It finds the packages in its parent folder. */
export function copyApp(name, files = {}) {
  const folder = mkdtempSync(join(installed(name), 'copy-'));
  for (const part of TEMPLATE) {
    cpSync(join(installed(name), part), join(folder, part), { recursive: true });
  }
  writeFiles(folder, files);
  return folder;
}

/** The files of a fixture, for `copyApp`. Its `root.jsx` takes the place of the quick start's App. */
export function fixture(name) {
  const folder = join(import.meta.dirname, '../fixtures', name);
  const read = (file) => [`src/${file}`, readFileSync(join(folder, file), 'utf8')];
  return {
    'src/App.tsx': "export { default } from './root.jsx';",
    ...Object.fromEntries(listFiles(folder).map(read)),
  };
}

const DEV_SERVER = `
  const { createServer } = await import('vite');
  const server = await createServer({ logLevel: 'warn', server: { host: '127.0.0.1', port: 0 } });
  await server.listen();
  process.send(server.resolvedUrls.local[0]);
  process.on('disconnect', () => process.exit());`;

/** The app's own Vite with the app's own config, in a process of its own. */
export async function serveInDevelopment(folder) {
  const child = spawn(process.execPath, ['--input-type=module', '--eval', DEV_SERVER], {
    cwd: folder,
    env: userEnvironment(),
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  });
  const exited = once(child, 'exit');
  const [url] = await Promise.race([once(child, 'message'), exited]);
  if (typeof url !== 'string') throw new Error(`The dev server in ${folder} did not start.`);
  return { url, close: () => (child.kill('SIGKILL'), exited) };
}

/** Serves the app's `dist` folder. */
export async function serveBuilt(folder) {
  const server = await preview({
    root: folder,
    configFile: false,
    logLevel: 'warn',
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

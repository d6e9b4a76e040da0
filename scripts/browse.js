// Opens Chromium on the demo, with a fresh build of the extension and a profile of its own.
// Arguments go on to Chromium: npm run browse -- --window-size=1400,900

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureChromium } from './chromium.js';
import { installMissing } from './install-missing.js';
import { serveDemo } from './serve-demo.js';

const extraFlags = process.argv.slice(2);

function checkDisplay() {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY) return;
  if (extraFlags.some((flag) => flag.startsWith('--headless'))) return;
  throw new Error('There is no display to open Chromium on. Run "npm start" to serve the demo.');
}

async function build(extension) {
  console.log('Building the extension…');
  // Imported only now, because it needs the installed packages.
  const { buildExtension } = await import('./build-extension.js');
  await buildExtension(extension);
}

async function browse({ executable, url, extension, profile }) {
  const flags = [
    `--user-data-dir=${profile}`,
    `--load-extension=${extension}`,
    '--auto-open-devtools-for-tabs',
    '--no-first-run',
    '--no-default-browser-check',
    // Chromium refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const browser = spawn(executable, [...flags, ...extraFlags, url], {
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  let log = '';
  browser.stderr.on('data', (text) => (log = (log + text).slice(-2000)));
  for (const signal of ['SIGINT', 'SIGTERM']) {
    // Vite's own handler would exit before the profile is removed.
    process.removeAllListeners(signal).on(signal, () => browser.kill());
  }
  console.log(`The demo is at ${url}`);
  console.log('In DevTools, choose the DataFlow panel; it may be under ». Close Chromium to stop.');
  const [code] = await once(browser, 'exit');
  if (code && !browser.killed) throw new Error(`Chromium stopped with code ${code}:\n${log}`);
}

const folder = mkdtempSync(join(tmpdir(), 'dataflow-kit-'));
let demo;
try {
  checkDisplay();
  installMissing();
  const executable = await ensureChromium();
  const extension = join(folder, 'extension');
  // Before the server starts: a build sets NODE_ENV, and the server would bundle production React.
  await build(extension);
  demo = await serveDemo();
  await browse({ executable, url: demo.url, extension, profile: join(folder, 'profile') });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await demo?.close();
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

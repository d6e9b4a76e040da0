import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureProgram, findOnPath, installWithApt } from '../../../scripts/programs.js';
import { drivenPage } from './driven-page.js';
import { until } from './until.js';

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Starts WebKitGTK, which has Safari's engine, on a display of its own. It needs Linux. */
export async function launchWebKit() {
  const driver = await ensureProgram({
    name: 'WebKitGTK',
    find: () => findOnPath(['xvfb-run']) && findOnPath(['WebKitWebDriver']),
    install: () => installWithApt('webkit2gtk-driver', 'xvfb', 'xauth'),
    advice: 'Put WebKitWebDriver and xvfb-run on PATH.',
  });
  const port = await freePort();
  const display = ['--auto-servernum', '--server-args=-screen 0 1400x1100x24'];
  // In a process group of its own, so that the display and the browser end with it.
  const child = spawn('xvfb-run', [...display, driver, `--port=${port}`], {
    stdio: 'ignore',
    detached: true,
  });
  const downloads = mkdtempSync(join(tmpdir(), 'dataflow-kit-webkit-'));
  function close() {
    process.kill(-Number(child.pid));
    rmSync(downloads, { recursive: true, force: true });
  }

  async function post(path, body) {
    const request = { method: 'POST', body: JSON.stringify(body) };
    const response = await fetch(`http://127.0.0.1:${port}/session${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }

  const session = await until(() => post('', { capabilities: {} })).catch((cause) => {
    close();
    throw new Error('WebKitGTK did not start.', { cause });
  });
  const send = (path, body) => post(`/${session.sessionId}${path}`, body);
  const page = drivenPage({
    navigate: (url) => send('/url', { url }),
    execute: (script, args) => send('/execute/sync', { script, args }),
    perform: (actions) => send('/actions', { actions }),
  });

  /** This browser would ask in a dialog where to save, so the file is read from its link. */
  async function download(start) {
    await page.evaluate(() => {
      HTMLAnchorElement.prototype.click = function () {
        window.offered = { name: this.download, url: this.href };
      };
    });
    await start();
    const { name, url } = await until(
      async () => (await page.evaluate(() => window.offered)) ?? assert.fail('No file is offered.'),
    );
    const text = await page.evaluate(async (address) => (await fetch(address)).text(), url);
    writeFileSync(join(downloads, name), text);
    return join(downloads, name);
  }

  return { version: session.capabilities.browserVersion, page, download, close };
}

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureFirefox } from '../../../scripts/firefox.js';
import { drivenPage } from './driven-page.js';
import { connectMarionette } from './marionette.js';
import { until } from './until.js';

const PREFERENCES = {
  'marionette.port': 0,
  // Tests name loopback by its number, so this only keeps Firefox from calling home.
  'network.dns.disabled': true,
  'dom.ipc.processPrelaunch.enabled': false,
  'browser.download.folderList': 2,
  'browser.download.alwaysOpenPanel': false,
};

/** Starts headless Firefox with a new profile. `send` gives it any command of Marionette. */
export async function launchFirefox(preferences = {}) {
  const program = await ensureFirefox();
  const profile = mkdtempSync(join(tmpdir(), 'dataflow-kit-firefox-'));
  const downloads = join(profile, 'downloads');
  mkdirSync(downloads);
  const all = { ...PREFERENCES, 'browser.download.dir': downloads, ...preferences };
  const lines = Object.entries(all).map(
    (pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));

  const flags = ['--headless', '--marionette', '--remote-allow-system-access', '--no-remote'];
  const child = spawn(program, [...flags, '--profile', profile], { stdio: 'ignore' });
  const exited = once(child, 'exit');
  async function close() {
    child.kill('SIGKILL');
    await exited;
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }

  let send;
  try {
    send = await until(() =>
      connectMarionette(Number(readFileSync(join(profile, 'MarionetteActivePort'), 'utf8'))),
    );
    await send('WebDriver:NewSession');
    await send('WebDriver:SetTimeouts', { script: 90_000 });
    await send('WebDriver:SetWindowRect', { width: 1300, height: 1000 });
  } catch (cause) {
    await close();
    throw new Error(`${program} did not start.`, { cause });
  }

  const page = drivenPage({
    navigate: (url) => send('WebDriver:Navigate', { url }),
    execute: (script, args) => send('WebDriver:ExecuteScript', { script, args }),
    perform: (actions) => send('WebDriver:PerformActions', { actions }),
  });

  /** Gives the path of the file that `start` makes Firefox download. */
  async function download(start) {
    const before = readdirSync(downloads);
    await start();
    return until(() => {
      const added = readdirSync(downloads).filter((name) => !before.includes(name));
      assert.ok(added.length === 1 && !added[0].endsWith('.part'), 'No file was downloaded.');
      const file = join(downloads, added[0]);
      assert.ok(readFileSync(file).length > 0, 'The downloaded file is empty.');
      return file;
    });
  }

  return { send, page, download, close };
}

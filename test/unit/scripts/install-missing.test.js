import { execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';

const script = new URL('../../../scripts/install-missing.js', import.meta.url);
let root;

beforeEach(() => void (root = mkdtempSync(join(tmpdir(), 'install missing '))));
afterEach(() => rmSync(root, { recursive: true, force: true }));

/** Makes `root` a project with one local development dependency, which needs no registry. */
function lock(version) {
  const write = (file, json) => writeFileSync(join(root, file), JSON.stringify(json));
  mkdirSync(join(root, 'tool'), { recursive: true });
  write('tool/package.json', { name: 'tool', version });
  const run = (command) => execSync(command, { cwd: root, stdio: 'ignore' });
  run('npm pack ./tool --offline');
  write('package.json', {
    scripts: { prepare: 'exit 1' },
    devDependencies: { tool: `file:tool-${version}.tgz` },
  });
  const record = join(root, 'node_modules/.package-lock.json');
  const installed = existsSync(record) && readFileSync(record);
  run('npm install --package-lock-only --ignore-scripts --offline --no-audit');
  // As after a pull, only the project's own lock file is new.
  if (installed) writeFileSync(record, installed);
  else rmSync(record, { force: true });
}

function installMissing() {
  const code = `(await import(${JSON.stringify(script)})).installMissing(${JSON.stringify(root)})`;
  const env = { ...process.env, NODE_ENV: 'production', npm_config_offline: 'true' };
  return spawnSync(process.execPath, ['--input-type=module', '-e', code], {
    env,
    encoding: 'utf8',
  });
}

const installedVersion = () =>
  JSON.parse(readFileSync(join(root, 'node_modules/tool/package.json'), 'utf8')).version;

test('installs on a fresh clone and after a change of the lock file, and at no other time', () => {
  lock('1.0.0');
  expect(installMissing()).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/Installing/),
  });
  expect(installedVersion()).toBe('1.0.0');
  expect(installMissing()).toMatchObject({ status: 0, stdout: '' });
  lock('2.0.0');
  installMissing();
  expect(installedVersion()).toBe('2.0.0');
});

test('names the command when the install fails', () => {
  writeFileSync(join(root, 'package.json'), '{}');
  expect(installMissing()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/"npm ci.*failed/),
  });
});

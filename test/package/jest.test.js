import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { installed } from './support/apps.js';
import { ENTRIES, exportsOf } from './support/entries.js';
import { run, runModule } from './support/run.js';
import { installTools } from './support/tools.js';

const tests = readFileSync(join(import.meta.dirname, 'fixtures/jest/app.cjs'), 'utf8');

it.each(['29.7.0', '30.5.2'])(
  'works under Jest %s with no configuration, in Node and in jsdom',
  async (version) => {
    const folder = await installTools(
      { jest: version, 'jest-environment-jsdom': version },
      { 'node.test.js': tests, 'dom.test.js': `/** @jest-environment jsdom */\n${tests}` },
    );
    const EXPORTS = JSON.stringify(await runModule(folder, exportsOf(ENTRIES)));
    const args = ['--json', '--runInBand', '--no-cache'];
    const result = JSON.parse(await run(folder, 'node_modules/.bin/jest', args, { EXPORTS }));
    expect(result).toMatchObject({ numPassedTests: 4, numTotalTests: 4 });
  },
);

it('gives Node one copy for import and require, also in a process that Jest started', async () => {
  const code = `
    const require = (await import('node:module')).createRequire(process.cwd() + '/');
    const imported = await import('dataflow-kit');
    console.log(imported.DataFlow === require('dataflow-kit').DataFlow);`;
  expect(await runModule(installed('no-react'), code, { JEST_WORKER_ID: '1' })).toBe(true);
});

import { copyFileSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, inject, it } from 'vitest';
import { ENTRIES, exportsOf } from './support/entries.js';
import { writeFiles } from './support/files.js';
import { run, runModule } from './support/run.js';
import { installTools } from './support/tools.js';

const TYPED_APP = `${ENTRIES.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n')}
  import { DataStore } from 'dataflow-kit';
  import { useStore } from 'dataflow-kit/react';
  class Counter extends DataStore { count = 0; }
  export const count: number = useStore((store: Counter) => store.count);
  // @ts-expect-error The types are real, and not "any".
  export const text: string = useStore((store: Counter) => store.count);`;

const TYPED_ACTION = `import { defineAction } from 'dataflow-kit';
  export const Save = defineAction('Save', (_, id: number) => id, { key: (id) => id.toFixed() });
  // @ts-expect-error The options are checked.
  defineAction('Load', () => {}, { concurrency: 'newest' });`;

let tools;
const program = (name) => join(tools, 'node_modules/.bin', name);
const compile = (name, args) =>
  run(tools, process.execPath, [`node_modules/${name}/bin/tsc`, ...args]);

beforeAll(async () => {
  const versions = {
    typescript: '5.9.3',
    'typescript-5.0': 'npm:typescript@5.0.4',
    yarn: '1.22.22',
    pnpm: '10.34.10',
  };
  tools = await installTools(versions, { 'app.ts': TYPED_APP, 'action.ts': TYPED_ACTION });
});

it.each([
  ['node', 'commonjs'],
  ['node16', 'node16'],
])('TypeScript 5 finds the types from CommonJS, with the %s resolution', async (name, module) => {
  const options = `--module ${module} --moduleResolution ${name} --target es2022 --types react`;
  const args = [
    'app.ts',
    '--noEmit',
    '--strict',
    '--skipDefaultLibCheck',
    '--listFiles',
    ...options.split(' '),
  ];
  expect(await compile('typescript', args)).toContain('core/react/reducer-store/index.d.ts');
});

it('the types of the action store work in TypeScript 5.0', async () => {
  const options = '--strict --module esnext --moduleResolution bundler --target es2022';
  // No `types`, since those of the packages around it need a later compiler.
  const args = [
    'action.ts',
    '--noEmit',
    '--typeRoots',
    'none',
    '--listFiles',
    ...options.split(' '),
  ];
  expect(await compile('typescript-5.0', args)).toContain('core/actions/define-action.d.ts');
});

it.each([
  ['yarn', ['--non-interactive', '--cache-folder', '.cache']],
  ['pnpm', ['--store-dir', '.cache']],
])('%s installs the package, and its command runs', async (name, flags) => {
  // Outside every app, so that nothing resolves to what npm installed.
  const app = mkdtempSync(join(inject('workspace'), `${name}-`));
  writeFiles(app, { 'package.json': { private: true, license: 'MIT' } });
  copyFileSync(inject('tarball'), join(app, 'package.tgz'));
  const registry = (await run(app, 'npm', ['config', 'get', 'registry'])).trim();
  await run(app, program(name), ['add', './package.tgz', '--registry', registry, ...flags]);
  const names = await runModule(app, exportsOf(['dataflow-kit', 'dataflow-kit/report']));
  expect(names['dataflow-kit']).toContain('DataFlow');
  expect(await run(app, 'node_modules/.bin/dataflow-kit', ['--help'])).toContain('report FILE');
});

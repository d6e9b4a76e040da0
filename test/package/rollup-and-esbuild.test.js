import { createRequire } from 'node:module';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { copyApp, serveBuilt } from './support/apps.js';
import { INSPECTOR_PARTS, inspectorPartsIn } from './support/built-output.js';
import { writeFiles } from './support/files.js';
import { addAndToggleTodos, followQuickStart, setUpPages } from './support/pages.js';
import { run } from './support/run.js';
import { installTools } from './support/tools.js';
import { compileSources } from './support/webpack.js';

const PAGE =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">' +
  '<div id="root"></div><script type="module" src="main.js"></script>';

const open = setUpPages();
let tools;

beforeAll(async () => {
  tools = await installTools({
    esbuild: '0.28.2',
    rollup: '4.71.1',
    '@rollup/plugin-commonjs': '29.1.2',
    '@rollup/plugin-node-resolve': '16.1.0',
    '@rollup/plugin-replace': '6.0.3',
  });
});

async function quickStart(files) {
  const app = copyApp('react-19', { 'dist/index.html': PAGE, ...files });
  await compileSources(app);
  return app;
}

/** In a process of its own, since the resolver reads NODE_ENV, which a user's shell does not set. */
async function buildWithRollup(app, mode, resolveOptions, input = 'src/main.js') {
  const config = `
    const { nodeResolve } = require('@rollup/plugin-node-resolve');
    const values = { 'process.env.NODE_ENV': '"${mode}"' };
    module.exports = {
      input: '${input}',
      output: { dir: 'dist' },
      plugins: [
        require('@rollup/plugin-replace')({ preventAssignment: true, values }),
        nodeResolve(${JSON.stringify({ browser: true, ...resolveOptions })}),
        require('@rollup/plugin-commonjs')(),
      ],
    };`;
  writeFiles(tools, { 'rollup.config.cjs': config });
  await run(app, join(tools, 'node_modules/.bin/rollup'), ['-c', join(tools, 'rollup.config.cjs')]);
}

function buildWithEsbuild(app, mode, options) {
  return createRequire(join(tools, 'package.json'))('esbuild').build({
    absWorkingDir: app,
    entryPoints: ['src/main.js'],
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    define: { 'process.env.NODE_ENV': `"${mode}"` },
    ...options,
  });
}

it('Rollup shows the overlay with the development condition', async () => {
  const app = await quickStart();
  await buildWithRollup(app, 'development', { exportConditions: ['development'] });
  expect(inspectorPartsIn(app)).toEqual(INSPECTOR_PARTS);
  await followQuickStart(await open(await serveBuilt(app)));
});

it.each([
  ['says so in development', 'development', expect.stringContaining('exportConditions')],
  ['is silent in production', 'production', ''],
])("Rollup's own conditions leave the inspector out, which %s", async (_, mode, warning) => {
  const app = await quickStart({
    'src/bare.js': "import { mountInspector } from 'dataflow-kit/inspector'; mountInspector();",
  });
  await buildWithRollup(app, mode, {}, 'src/bare.js');
  expect(inspectorPartsIn(app)).toEqual([]);
  const inPage = "globalThis.document = {}; console.warn = console.log; import('./dist/bare.js');";
  expect(await run(app, process.execPath, ['--eval', inPage])).toEqual(warning);
});

it('esbuild holds the inspector in development', async () => {
  const app = await quickStart();
  await buildWithEsbuild(app, 'development');
  expect(inspectorPartsIn(app)).toEqual(INSPECTOR_PARTS);
});

it('esbuild writes no chunk of the inspector with the production condition', async () => {
  const app = await quickStart();
  await buildWithEsbuild(app, 'production', { conditions: ['production', 'module'] });
  expect(inspectorPartsIn(app)).toEqual([]);
  await addAndToggleTodos(await open(await serveBuilt(app)));
});

it.each([[undefined], [['production']]])(
  'esbuild has one copy for import and require, with the conditions %j',
  async (conditions) => {
    const app = await quickStart({
      'src/both.js': `import { DataFlow } from 'dataflow-kit';
        console.log(DataFlow === require('dataflow-kit').DataFlow);`,
    });
    const options = { entryPoints: ['src/both.js'], conditions, metafile: true };
    const { metafile } = await buildWithEsbuild(app, 'production', options);
    expect(Object.keys(metafile.inputs).filter((file) => file.includes('/jest/'))).toEqual([]);
    expect(await run(app, process.execPath, ['dist/both.js'])).toBe('true\n');
  },
);

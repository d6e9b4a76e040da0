import { build } from 'vite';
import { expect, test } from 'vitest';
import { entryPoints } from '../../../../scripts/vite/source-aliases.js';

async function bundle(mode) {
  const { file } = entryPoints.find(({ name }) => name === 'dataflow-kit/redux-devtools');
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
    build: { write: false, modulePreload: false, rolldownOptions: { input: file } },
  });
  return output[0].code.trim();
}

test('dataflow-kit/redux-devtools leaves nothing in a production build', async () => {
  expect(await bundle('development')).toContain('__REDUX_DEVTOOLS_EXTENSION__');
  expect(await bundle('production')).toBe('');
});

import { expect, it } from 'vitest';
import { copyApp, serveBuilt } from './support/apps.js';
import { globalsOfPackage, INSPECTOR_PARTS, inspectorPartsIn } from './support/built-output.js';
import { addAndToggleTodos, followQuickStart, setUpPages } from './support/pages.js';
import { buildWithWebpack, compileSources } from './support/webpack.js';

const open = setUpPages();

async function buildQuickStart(react, mode, config) {
  const app = copyApp(react);
  await compileSources(app);
  await buildWithWebpack(app, mode, config);
  return app;
}

// With React 18, webpack would also object to an import of anything that only React 19 has.
it.each(['react-19', 'react-18'])('runs the quick start with the overlay on %s', async (react) => {
  const app = await buildQuickStart(react, 'development');
  expect(inspectorPartsIn(app)).toEqual(INSPECTOR_PARTS);
  await followQuickStart(await open(await serveBuilt(app)));
});

it.each([
  ['by default', {}],
  ['with no production condition', { resolve: { conditionNames: ['browser', 'import'] } }],
])('leaves the inspector out of a production build %s', async (_, config) => {
  const app = await buildQuickStart('react-19', 'production', config);
  expect(inspectorPartsIn(app)).toEqual([]);
  const page = await open(await serveBuilt(app));
  await addAndToggleTodos(page);
  expect(await globalsOfPackage(page)).toEqual([]);
});

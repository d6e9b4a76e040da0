import { expect, it } from 'vitest';
import { copyApp, fixture, serveBuilt } from './support/apps.js';
import { INSPECTOR_PARTS, inspectorPartsIn } from './support/built-output.js';
import { openRows, press, setUpPages, shows, travelTo } from './support/pages.js';
import { npx } from './support/run.js';
import { buildWithWebpack, compileSources } from './support/webpack.js';

const open = setUpPages();

const BUILDERS = {
  Vite: (app) => npx(app, 'vite', 'build'),
  async webpack(app) {
    await compileSources(app);
    // Minifying the whole inspector would take most of this file's time.
    await buildWithWebpack(app, 'production', { optimization: { minimize: false } });
  },
};

it.each(Object.keys(BUILDERS))(
  'records and travels both kinds of flow in a production build by %s',
  async (builder) => {
    const app = copyApp('react-19', fixture('production'));
    await BUILDERS[builder](app);
    expect(inspectorPartsIn(app)).toEqual(INSPECTOR_PARTS);

    const page = await open(await serveBuilt(app));
    for (const name of ['Default 0', 'Own 0', 'Default 1', 'Own 1']) await press(page, name);
    const rows = await openRows(page, 'Count(Default|Own)');
    await expect.poll(() => rows.count()).toBe(4);
    await travelTo(page, rows.nth(1));
    await shows(page, 'Default 1');
    await shows(page, 'Own 1');
    await travelTo(page, rows.nth(0));
    await shows(page, 'Own 0');
    await press(page, 'Back to live');
    await shows(page, 'Default 2');
    await shows(page, 'Own 2');
  },
);

import { join } from 'node:path';
import { expect, it } from 'vitest';
import webpack from 'webpack';
import { copyApp, fixture, serveBuilt, serveInDevelopment } from './support/apps.js';
import { editFile } from './support/files.js';
import { openRows, press, setUpPages, shows, travelTo } from './support/pages.js';
import { buildWithWebpack, compileSources } from './support/webpack.js';

const open = setUpPages();

/** Each opens the app, and gives a function that sends the page what has been edited. */
const BUNDLERS = {
  async Vite(app) {
    return { page: await open(await serveInDevelopment(app)), update: () => {} };
  },
  async webpack(app) {
    await compileSources(app);
    const build = () =>
      buildWithWebpack(app, 'development', {
        entry: './src/webpack-main.js',
        recordsPath: join(app, 'records.json'),
        plugins: [new webpack.HotModuleReplacementPlugin()],
      });
    await build();
    const page = await open(await serveBuilt(app));
    return { page, update: () => build().then(() => page.evaluate(() => window.applyUpdate())) };
  },
};

const STORES = ['Cart', 'DefaultStore', 'OwnStore', 'OwnStore (2)', 'tally'];

it.each(Object.keys(BUNDLERS))(
  'leaves one live store, with the inspector on it, when %s reloads a module',
  async (bundler) => {
    const app = copyApp('react-19', fixture('hot-reload'));
    const { page, update } = await BUNDLERS[bundler](app);
    const edit = (name, from, to) => editFile(join(app, 'src', name), from, to);
    const listed = () => page.evaluate(() => [...window.recorder.stores.keys()].sort());
    const entries = () =>
      page.evaluate(() =>
        window.recorder.entries().map(({ id, store, type }) => {
          return `${store}: ${type} gives ${window.recorder.stateAt(id).count}`;
        }),
      );
    await press(page, 'Default 0');
    expect(await listed()).toEqual(STORES);

    edit('actions.js', '+= 1', '+= 5');
    edit('default-store.js', 'count = 0', 'count = 100');
    edit('own-flows.js', 'count = 0', 'count = 200');
    edit('zustand-store.js', 'count: 0', 'count: 300');
    edit('reducer-store.js', 'count: 0', 'count: 400');
    await update();
    const buttons = ['Default 100', 'Own 200', 'Cart 300', 'Tally 400'];
    for (const name of buttons) await shows(page, name);
    for (const name of buttons) await press(page, name);

    expect(await listed()).toEqual(STORES);
    // The first run is still there, so the page itself has not been loaded again.
    expect(await entries()).toContain('DefaultStore: Increase gives 1');
    expect((await entries()).slice(-4)).toEqual([
      'DefaultStore: Increase gives 105',
      'OwnStore: Increase gives 205',
      'Cart: set count gives 301',
      'tally: Tally gives 401',
    ]);

    await travelTo(page, (await openRows(page, 'Increase')).nth(1));
    for (const name of ['Default 105', ...buttons.slice(1)]) await shows(page, name);
  },
);

it('keeps the state when only an action module is reloaded', async () => {
  const app = copyApp('react-19', fixture('hot-reload'));
  const { page } = await BUNDLERS.Vite(app);
  await press(page, 'Default 0');
  editFile(join(app, 'src/actions.js'), 'export class', "document.title = 'Edited';\nexport class");
  await expect.poll(() => page.title()).toBe('Edited');
  await press(page, 'Default 1');
  await shows(page, 'Default 2');
  const rows = await openRows(page, 'Increase');
  await expect.poll(() => rows.count()).toBe(2);
  expect(await page.evaluate(() => [...window.recorder.stores.keys()].sort())).toEqual(STORES);
});

import { beforeAll, describe, expect, it } from 'vitest';
import { overlayOf } from '../support/overlay-suite.js';
import { copyApp, fixture, serveInDevelopment } from './support/apps.js';
import { writeFiles } from './support/files.js';
import { openRows, press, setUpPages, shows, travelTo } from './support/pages.js';
import { runModule } from './support/run.js';
import { compileSources } from './support/webpack.js';

const open = setUpPages();

/** The first request starts first and ends last. */
const TWO_REQUESTS = `
  const { respond } = await import('./src/server.js');
  let signIn;
  const first = respond(() => new Promise((resolve) => (signIn = resolve)));
  const second = await respond(() => 'Bo');
  signIn('Ada');
  const responses = [await first, second];
  const { startRecording } = await import('dataflow-kit/inspector');
  console.log(JSON.stringify({ responses, recorded: startRecording().entries().length }));`;

const textsOf = ({ html }) => html.split(/<[^>]*>/).filter(Boolean);

describe.each(['react-19', 'react-18'])('server rendering on %s', (react) => {
  let app;
  beforeAll(async () => {
    app = copyApp(react, fixture('server-rendering'));
    await compileSources(app);
  });

  it.each(['development', 'production'])(
    'keeps overlapping requests apart, and records none, in %s',
    async (NODE_ENV) => {
      const { responses, recorded } = await runModule(app, TWO_REQUESTS, { NODE_ENV });
      expect(responses.map(textsOf)).toEqual([
        ['Ada likes 0', 'Ada buys 0', 'Totals 0 and 0'],
        ['Bo likes 0', 'Bo buys 0', 'Totals 0 and 0'],
      ]);
      expect(recorded).toBe(0);
    },
  );

  it('hydrates both kinds of store, also in a part that comes after they have changed', async () => {
    const [{ html, state }] = (await runModule(app, TWO_REQUESTS)).responses;
    writeFiles(app, {
      'index.html': `<!doctype html><link rel="icon" href="data:,">
        <div id="root" data-state='${JSON.stringify(state)}'>${html}</div>
        <script type="module" src="/src/client.js"></script>`,
    });
    const page = await open(await serveInDevelopment(app));
    await overlayOf(page).launcher.waitFor();
    const listed = () => page.evaluate(() => [...window.recorder.stores.keys()].sort());
    await expect.poll(listed).toEqual(['Visit', 'basket']);

    for (const name of ['Ada likes 0', 'Ada likes 1', 'Ada buys 0']) await press(page, name);
    await page.evaluate(() => window.hydrateLatePart());
    await shows(page, 'Totals 2 and 1');
    const kept = await page.evaluate(() => window.serverElements.map((each) => each.isConnected));
    expect(kept).toEqual([true, true, true]);

    await travelTo(page, (await openRows(page, 'Like')).first());
    await shows(page, 'Totals 1 and 0');
  });
});

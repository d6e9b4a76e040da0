import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { collectPageErrors, launchBrowser } from '../support/browser.js';
import { launchWithExtension } from '../support/devtools.js';
import { serveBundled } from '../support/serve-bundled.js';
import { projectRoot } from '../support/serve.js';

let server;

beforeAll(async () => {
  server = await serveBundled(join(projectRoot, 'test/browser/pages/redux'));
});

afterAll(() => server?.close());

/** Each gives a page, and a function that loads the app and returns where the inspector is. */
const hosts = {
  async 'the extension alone'() {
    const browser = await launchWithExtension();
    const page = await browser.context.newPage();
    let panel;
    async function load() {
      await page.goto(server.url);
      return (panel ??= (await browser.openDevTools(page)).panel);
    }
    return { page, load, close: browser.close };
  },
  async 'the overlay alone'() {
    const browser = await launchBrowser();
    const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
    const load = () => page.goto(`${server.url}overlay.html`).then(() => page);
    return { page, load, close: () => browser.close() };
  },
};

describe.each(Object.keys(hosts))('an unmodified app, with %s', (name) => {
  let host, page, inspector, errors;

  beforeAll(async () => {
    host = await hosts[name]();
    page = host.page;
    errors = collectPageErrors(page);
  });

  beforeEach(async () => {
    inspector = await host.load();
    await inspector.getByRole('tab', { name: 'Actions' }).click();
    await row(/./).first().waitFor({ state: 'detached' });
  });

  afterEach(() => {
    if (errors.length > 0) throw new Error(errors.splice(0).join('\n'));
  });

  afterAll(() => host?.close());

  const row = (label) =>
    inspector.getByRole('tree', { name: 'Actions' }).getByRole('treeitem', { name: label });
  const press = (label) => inspector.getByRole('button', { name: label, exact: true }).click();
  const shown = (label) => () =>
    page.getByRole('status', { name: label, exact: true }).allTextContents().then(String);
  const requests = () => page.evaluate(() => window.requests);

  async function use(...labels) {
    for (const label of labels)
      await page.getByRole('button', { name: label, exact: true }).click();
  }

  async function travelTo(entry) {
    await entry.click();
    await press('Travel here');
  }

  test('lists every store, shows diffs, and travels them together', async () => {
    await use('Add one', 'Tick', 'Like', 'Turn left', 'Add ten', 'Tick', 'Like', 'Turn right');
    await row(/right\/turned Group/).waitFor();
    for (const label of [/shop\/added Shop/, /ticked Plain/, /liked Likes/]) {
      expect(await row(label).count()).toBe(2);
    }
    await row(/shop\/added/)
      .last()
      .click();
    const diff = inspector.getByRole('region', { name: 'Diff' });
    await expect.poll(() => diff.textContent()).toMatch(/total.*1.*11/);

    await travelTo(row(/left\/turned/));
    await expect.poll(shown('Total')).toBe('1');
    const others = ['Pin', 'Ticks', 'Likes', 'Turns'];
    const showing = () => Promise.all(others.map((label) => shown(label)()));
    expect(await showing()).toEqual(['secret-1234', '1', '1 at 1', '1 0']);

    await press('Back to live');
    await expect.poll(shown('Total')).toBe('11');
    expect(await showing()).toEqual(['secret-1234', '2', '2 at 2', '1 1']);
  });

  test('scrubbing sends no requests, and queries work again afterwards', async () => {
    await use('Add one', 'Toggle news');
    await row(/Succeeded api\/executeQuery \(news\)/).waitFor();
    await row(/Succeeded shop\/visit/).waitFor();
    await use('Add ten');
    const [sent, news] = [await requests(), await shown('News')()];

    await travelTo(row(/shop\/added/).first());
    await expect.poll(shown('News')).toBe('');
    await travelTo(row(/shop\/added/).last());
    await expect.poll(shown('News')).toBe(news);
    await row(/Skipped thunk/)
      .first()
      .waitFor();
    const slider = inspector.getByRole('slider', { name: 'Time travel' });
    await slider.press('Home');
    await expect.poll(shown('News')).toBe('');
    expect(await requests()).toEqual(sent);

    // The return sets up what travel had unmounted, and so sends that component's request.
    await press('Back to live');
    await expect.poll(shown('News')).toBe(news);
    await expect.poll(async () => (await requests()).length).toBeGreaterThan(sent.length);
    const { length } = await requests();
    await use('Refresh news');
    await expect.poll(shown('News')).toBe(`answer ${length + 1}`);
  });

  test('leaves an action out, and replays one through the middleware', async () => {
    await use('Add one', 'Add ten', 'Tick');
    await row(/shop\/added/)
      .first()
      .click();
    await press('Leave out');
    await expect.poll(shown('Total')).toBe('10');
    await press('Put back');
    await expect.poll(shown('Total')).toBe('11');

    await row(/ticked/).click();
    await press('Replay');
    await expect.poll(shown('Ticks')).toBe('2');
    expect(await page.evaluate(() => window.throughMiddleware)).toEqual(['ticked', 'ticked']);
  });

  test('opens an exported file of actions, and replays it in the app', async () => {
    const payload = JSON.stringify([5, 7].map((by) => ({ type: 'shop/added', payload: by })));
    const buffer = Buffer.from(JSON.stringify({ payload }));
    await inspector.getByRole('tab', { name: 'Report' }).click();
    await inspector
      .locator('input[type=file]')
      .setInputFiles({ name: 'state.json', mimeType: 'application/json', buffer });
    await inspector.getByRole('tab', { name: 'Report' }).click();
    await inspector
      .getByText(/saved only the actions/)
      .first()
      .waitFor();
    await press('Replay in app');
    await expect.poll(shown('Total')).toBe('12');
  });
});

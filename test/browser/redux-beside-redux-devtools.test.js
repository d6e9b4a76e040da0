import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ensureReduxDevTools } from '../../scripts/redux-devtools-peer.js';
import { collectPageErrors } from '../support/browser.js';
import { launchWithExtension } from '../support/devtools.js';
import { serveBundled } from '../support/serve-bundled.js';
import { projectRoot } from '../support/serve.js';

let server;

beforeAll(async () => {
  server = await serveBundled(join(projectRoot, 'test/browser/pages/redux'));
});

afterAll(() => server?.close());

/** Runs in the page: keeps what Redux DevTools' page script tells its content script. */
function overhear() {
  window.overheard = [];
  window.addEventListener('message', ({ data }) => {
    if (data?.source === '@devtools-page') window.overheard.push(data);
  });
}

/** Says to its page script what its monitor would. */
function tellReduxDevTools(page, message) {
  return page.evaluate((data) => {
    window.postMessage({ source: '@devtools-extension', ...data }, window.origin);
  }, message);
}

async function checkBothWork(browser, path, prepare) {
  const page = await browser.context.newPage();
  const errors = collectPageErrors(page);
  await page.addInitScript(overhear);
  await prepare?.(page);
  await page.goto(server.url + path);
  const { panel } = await browser.openDevTools(page);
  const overheard = () => page.evaluate(() => window.overheard);
  const shown = (name) => () => page.getByRole('status', { name, exact: true }).textContent();
  const row = (name) => panel.getByRole('treeitem', { name });

  await tellReduxDevTools(page, { type: 'START' });
  for (const name of ['Add one', 'Tick', 'Like', 'Add ten']) {
    await page.getByRole('button', { name, exact: true }).click();
  }
  for (const type of ['shop/added', 'ticked', 'liked']) {
    await expect.poll(async () => JSON.stringify(await overheard())).toContain(type);
  }
  await expect.poll(() => row(/shop\/added/).count()).toBe(2);
  expect([await row(/ticked/).count(), await row(/liked/).count()]).toEqual([1, 1]);

  await row(/ticked/).click();
  await panel.getByRole('button', { name: 'Travel here' }).click();
  await expect.poll(shown('Total')).toBe('1');
  await panel.getByRole('button', { name: 'Restore', exact: true }).click();
  await row(/Restore/)
    .first()
    .waitFor();

  const { instanceId } = (await overheard()).find(({ libConfig }) => libConfig?.name === 'Plain');
  const payload = { type: 'JUMP_TO_STATE', index: 0 };
  await tellReduxDevTools(page, { type: 'DISPATCH', id: String(instanceId), payload });
  await expect.poll(shown('Ticks')).toBe('0');
  expect(await shown('Total')()).toBe('1');
  return errors;
}

test('with both extensions installed, each records and travels', async () => {
  const browser = await launchWithExtension({ extensionsBefore: [ensureReduxDevTools()] });
  try {
    expect(await checkBothWork(browser, '')).toEqual([]);
    // The entry point on top of both, which must not list a store twice.
    expect(await checkBothWork(browser, 'overlay.html')).toEqual([]);
  } finally {
    await browser.close();
  }
});

// Chromium picks the order of two extensions, so here the test injects the real page script.
test.each(['before', 'after'])('Redux DevTools may load %s the extension', async (order) => {
  const script = readFileSync(join(ensureReduxDevTools(), 'page.bundle.js'), 'utf8');
  const wasSecond = 'window.wasSecond = "__REDUX_DEVTOOLS_EXTENSION__" in window;';
  const browser = await launchWithExtension();
  try {
    let opened;
    const errors = await checkBothWork(browser, '', async (page) => {
      opened = page;
      if (order === 'before') return page.addInitScript(wasSecond + script);
      await page.route('**/peer.js', (route) =>
        route.fulfill({ contentType: 'text/javascript', body: wasSecond + script }),
      );
      return page.route(server.url, async (route) => {
        const html = await (await route.fetch()).text();
        const body = html.replace('<script', '<script src="/peer.js"></script>$&');
        await route.fulfill({ contentType: 'text/html', body });
      });
    });
    expect(errors).toEqual([]);
    expect(await opened.evaluate(() => window.wasSecond)).toBe(order === 'after');
  } finally {
    await browser.close();
  }
});

import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { collectPageErrors, launchBrowser } from './browser.js';
import { serveBundled } from './serve-bundled.js';
import { projectRoot } from './serve.js';

export const overlayPages = join(projectRoot, 'test/browser/pages/overlay');

export function overlayOf(page) {
  const dock = page.getByRole('region', { name: 'DataFlow Inspector' });
  return {
    dock,
    launcher: page.getByRole('button', { name: /^DataFlow Inspector/ }),
    rows: dock.getByRole('tree', { name: 'Actions' }).getByRole('treeitem'),
  };
}

/** One server and one browser for a file of overlay tests. A page error fails its test. */
export function setUpOverlaySuite() {
  let server;
  let browser;
  const opened = [];
  beforeAll(async () => {
    server = await serveBundled(join(overlayPages, 'index.html'));
    browser = await launchBrowser();
  });
  afterEach(async () => {
    const pages = opened.splice(0);
    await Promise.all(pages.map(({ page }) => page.close()));
    expect(pages.flatMap(({ errors }) => errors)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  return {
    /** `options` are the props of DataFlowInspector; `flag` is one that main.jsx knows. */
    async open(options = {}, flag = '') {
      const page = await browser.newPage();
      const logged = [];
      page.on('console', (message) => {
        const aboutIcon = message.location().url.endsWith('favicon.ico');
        if (message.type() === 'error' && !aboutIcon) logged.push(message.text());
      });
      const errors = collectPageErrors(page);
      opened.push({ page, errors });
      await page.goto(`${server.url}?${flag}&options=${JSON.stringify(options)}`);
      await page.locator('#root h1').waitFor();
      const overlay = overlayOf(page);
      if (options.enabled !== false) await overlay.launcher.waitFor();
      return { page, logged, errors, ...overlay };
    },
  };
}

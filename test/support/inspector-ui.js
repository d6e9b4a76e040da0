import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { collectPageErrors, launchBrowser } from './browser.js';
import { openWithDevTools } from './devtools.js';
import { inspectorIn } from './inspector-ui-parts.js';
import { serveBundled } from './serve-bundled.js';
import { projectRoot } from './serve.js';

export const NOTES_APP = join(projectRoot, 'test/browser/pages/inspector-views');

export { inspectorIn };

/** For `expect.poll`. */
export const textOf = (locator) => () => locator.textContent();

const HOSTS = {
  async overlay(url) {
    const browser = await launchBrowser();
    const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
    await page.goto(url);
    return { page, scope: page, close: () => browser.close() };
  },
  async panel(url) {
    const { page, panel, close } = await openWithDevTools(`${url}?bare`);
    return { page, scope: panel, close };
  },
};

/**
 * Gives each test of a suite the notes app and a fresh inspector, as `page` and `ui`. `options` are
 * those of `serveBundled`.
 */
export function inspectNotesApp(host, options) {
  const suite = {
    /** Loads the app and the inspector again. Saved settings stay. */
    async reload(query = '') {
      const { page, ui } = suite;
      await page.goto(`${server.url}?${query}${host === 'panel' ? '&bare' : ''}`);
      await page.getByRole('heading', { name: 'Notes' }).waitFor();
      if (host === 'panel') await ui.scope.goto(ui.scope.url());
      await ui.slider.waitFor();
    },
  };
  let server, opened, errors;

  beforeAll(async () => {
    server = await serveBundled(NOTES_APP, options);
    opened = await HOSTS[host](server.url);
    Object.assign(suite, { page: opened.page, ui: inspectorIn(opened.scope) });
    errors = collectPageErrors(opened.page);
    await suite.ui.slider.waitFor({ timeout: 120_000 });
  });
  beforeEach(async () => {
    await opened.scope.evaluate(() => localStorage.clear());
    await suite.reload();
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(async () => {
    await opened?.close();
    await server?.close();
  });
  return suite;
}

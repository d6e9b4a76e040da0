import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { collectPageErrors, launchBrowser } from './browser.js';
import { openWithDevTools } from './devtools.js';
import { serveBundled } from './serve-bundled.js';
import { projectRoot } from './serve.js';

export const NOTES_APP = join(projectRoot, 'test/browser/pages/inspector-views');

/** Finds the inspector's parts in `scope`: the page for the overlay, a frame for the panel. */
export function inspectorIn(scope) {
  const byName = (role) => (name) => scope.getByRole(role, { name, exact: true });
  const list = byName('tree')('Actions');
  const details = byName('region')('Run details');
  const rows = list.getByRole('treeitem');
  return {
    scope,
    list,
    rows,
    details,
    button: byName('button'),
    tab: byName('tab'),
    choice: byName('combobox'),
    textbox: byName('textbox'),
    filter: byName('searchbox')('Filter actions'),
    slider: byName('slider')('Time travel'),
    banner: byName('region')('Viewing the past'),
    /** `start` is the status and the type: "Failed Save". */
    row: (start) => list.getByRole('treeitem', { name: new RegExp(`^${start} `) }),
    section: (name) => details.getByRole('region', { name, exact: true }),
    /** The rendered rows as status and type, with two spaces for each level of nesting. */
    outline: () =>
      rows.evaluateAll((all) =>
        all.map((row) => {
          const status = row.querySelector('[role=img]');
          return `${'  '.repeat(row.ariaLevel - 1)}${status.ariaLabel} ${status.nextSibling.textContent}`;
        }),
      ),
  };
}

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

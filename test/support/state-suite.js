import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { collectPageErrors } from './browser.js';
import { launchWithExtension } from './devtools.js';
import { overlayOf } from './overlay-suite.js';
import { serveBundled } from './serve-bundled.js';
import { projectRoot } from './serve.js';

export const labelsOf = (rows) => rows.evaluateAll((all) => all.map((row) => row.ariaLabel));

/** One server and one browser for a file of State tests. A page error fails its test. */
export function setUpStateSuite() {
  let server;
  let browser;
  const opened = [];
  beforeAll(async () => {
    server = await serveBundled(join(projectRoot, 'test/browser/pages/state/index.html'));
    browser = await launchWithExtension({ viewport: { width: 1200, height: 900 } });
    await browser.context.grantPermissions(['clipboard-read', 'clipboard-write'], {
      origin: new URL(server.url).origin,
    });
  });
  afterEach(async () => {
    const pages = opened.splice(0);
    for (const { page, panel } of pages) {
      await (panel ?? page).evaluate(() => localStorage.clear());
      await page.close();
    }
    expect(pages.flatMap(({ errors }) => errors)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function openOverlay(page) {
    const { launcher, dock } = overlayOf(page);
    await launcher.click();
    await dock.getByRole('separator', { name: 'Resize the inspector' }).press('End');
    return dock;
  }

  /** Opens the State tab of `host`, "overlay" or "panel", on one of the states in states.js. */
  return async function inspect(host, state = 'everyday', flag = '') {
    const page = await browser.context.newPage();
    const visit = { page, errors: collectPageErrors(page) };
    opened.push(visit);
    await page.goto(`${server.url}?state=${state}&${host}&${flag}`);
    if (host === 'panel') visit.panel = (await browser.openDevTools(page)).panel;
    const ui = visit.panel ?? (await openOverlay(page));
    await ui.getByRole('tab', { name: 'State' }).click();

    const tree = (name = 'State') => ui.getByRole('tree', { name, exact: true });
    const row = (name, treeName) => tree(treeName).getByRole('treeitem', { name });
    await tree().waitFor();
    return {
      page,
      ui,
      tree,
      row,
      search: (text) => ui.getByRole('searchbox', { name: 'Search the state' }).fill(text),
      /** Presses one of the buttons that a row shows under the pointer. */
      async press(target, name) {
        await target.hover();
        await target.getByRole('button', { name, exact: true }).click();
      },
      /** Runs an action in the page. `change` takes the store, and must be self-contained. */
      run: (type, change) => page.evaluate(`run(${JSON.stringify(type)}, ${String(change)})`),
    };
  };
}

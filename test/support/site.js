import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser } from './browser.js';
import { launchWithExtension } from './devtools.js';
import { BLANK_PAGE } from './serve-bundled.js';
import { Tab } from './tab.js';

/**
 * One server and one browser for a file of tests, which hand their tabs on to each other. An
 * uncaught error in a page fails its test. `serve` calls `serveBundled`. With `extension`, the
 * browser has the extension. The other options are Playwright's for a context, such as `viewport`.
 */
export function setUpSite(serve, { extension = false, ...contextOptions } = {}) {
  const taken = [];
  const free = [];

  async function newTab() {
    const { browser } = site;
    return new Tab(await (extension ? browser.context.newPage() : browser.newPage(contextOptions)));
  }

  async function take(wantsDevTools) {
    const index = free.findIndex((tab) => tab.hasDevTools === wantsDevTools);
    const tab = index === -1 ? await newTab() : free.splice(index, 1)[0];
    taken.push(tab);
    if (extension) await tab.page.bringToFront();
    return tab;
  }

  const site = {
    url: (path = '') => new URL(path, site.server.url).href,
    /** A blank page, for a test that has something to do before the app loads. */
    blankPage: async () => (await take(false)).page,
    /** A page that has loaded `path`. */
    async open(path) {
      const page = await site.blankPage();
      await page.goto(site.url(path));
      return page;
    },
    /** Loads `path`, awaits `prepare(page)`, and opens the panel. Gives `{ page, panel, devtools }`. */
    async inspect(path, prepare) {
      const tab = await take(true);
      await tab.page.goto(site.url(path));
      await prepare?.(tab.page);
      return { page: tab.page, ...(await tab.openPanel()) };
    },
    /** The page's uncaught errors. A test that expects some takes them out of this list. */
    errorsOf: (page) => taken.find((tab) => tab.page === page).errors,
  };

  beforeAll(async () => {
    site.server = await serve();
    site.browser = await (extension ? launchWithExtension(contextOptions) : launchBrowser());
  });
  afterEach(async ({ task }) => {
    const tabs = taken.splice(0);
    const errors = tabs.flatMap((tab) => tab.errors);
    for (const tab of tabs) {
      // A test that failed may have left its page stuck.
      if (tab.isReusable && task.result.state !== 'fail') {
        await tab.reset(site.url(BLANK_PAGE));
        free.push(tab);
      } else {
        await tab.close();
      }
    }
    expect(errors).toEqual([]);
  });
  afterAll(() => Promise.all([site.browser?.close(), site.server?.close()]));
  return site;
}

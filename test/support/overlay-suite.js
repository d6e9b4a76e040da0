import { join } from 'node:path';
import { serveBundled } from './serve-bundled.js';
import { projectRoot } from './serve.js';
import { setUpSite } from './site.js';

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
  const site = setUpSite(() => serveBundled(join(overlayPages, 'index.html')));
  return {
    /** `options` are the props of DataFlowInspector; `flag` is one that main.jsx knows. */
    async open(options = {}, flag = '') {
      const page = await site.blankPage();
      const logged = [];
      page.on('console', (message) => {
        const aboutIcon = message.location().url.endsWith('favicon.ico');
        if (message.type() === 'error' && !aboutIcon) logged.push(message.text());
      });
      const errors = site.errorsOf(page);
      await page.goto(site.url(`?${flag}&options=${JSON.stringify(options)}`));
      await page.locator('#root h1').waitFor();
      const overlay = overlayOf(page);
      if (options.enabled !== false) await overlay.launcher.waitFor();
      return { page, logged, errors, ...overlay };
    },
  };
}

import { join } from 'node:path';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { launchWithExtension } from './devtools.js';
import { projectRoot, serveFolder } from './serve.js';

export const extensionPages = join(projectRoot, 'test/browser/pages/extension');

/** Vite's client keeps trying a WebSocket, which would keep pages out of the back/forward cache. */
const withoutViteClient = {
  name: 'without-vite-client',
  transformIndexHtml: {
    order: 'post',
    handler: (html) => html.replace(/<script[^>]*@vite\/client[^>]*><\/script>/, ''),
  },
};

/** One server and one browser for a file of extension tests. Each test's tabs close after it. */
export function setUpExtensionSuite() {
  let server;
  const opened = [];
  const suite = {
    url: (path) => new URL(path, server.url).href,
    /** The same server as another site, which Chrome puts in another process. */
    otherSiteUrl: (path) => suite.url(path).replace('127.0.0.1', 'localhost'),
    async open(path) {
      const page = await suite.browser.context.newPage();
      opened.push(page);
      await page.goto(suite.url(path));
      return page;
    },
    async inspect(path) {
      const page = await suite.open(path);
      return { page, ...(await suite.browser.openDevTools(page)) };
    },
  };
  beforeAll(async () => {
    server = await serveFolder(extensionPages, {
      plugins: [withoutViteClient],
      // The origin of a sandboxed frame is "null".
      server: { cors: { origin: 'null' } },
    });
    suite.browser = await launchWithExtension();
  });
  afterEach(() => Promise.all(opened.splice(0).map((page) => page.close())));
  afterAll(async () => {
    await suite.browser?.close();
    await server?.close();
  });
  return suite;
}

export function actionRows(host) {
  return host.getByRole('tree', { name: 'Actions' }).getByRole('treeitem');
}

/** For `expect.poll`: the types in the list that the fixture made, which all start with "Note". */
export function notesIn(host) {
  return async () => {
    const rows = await actionRows(host).allInnerTexts();
    return rows.flatMap((text) => text.match(/Note(?!Store)[A-Z]\w*/)?.[0] ?? []);
  };
}

export function note(frame, ...types) {
  return frame.evaluate((list) => list.forEach((type) => window.note(type)), types);
}

export function connectionPicker(panel) {
  return panel.getByRole('combobox', { name: 'Connection' });
}

export function connectionLabels(panel) {
  return connectionPicker(panel).getByRole('option').allTextContents();
}

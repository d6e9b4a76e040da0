import { join } from 'node:path';
import { serveBundled } from './serve-bundled.js';
import { projectRoot } from './serve.js';
import { setUpSite } from './site.js';

export const extensionPages = join(projectRoot, 'test/browser/pages/extension');

/** The site of the extension's test pages: see `setUpSite`. */
export function setUpExtensionSuite() {
  // The origin of a sandboxed frame is "null".
  const headers = { 'Access-Control-Allow-Origin': '*' };
  const site = setUpSite(() => serveBundled(extensionPages, { headers }), { extension: true });
  return Object.assign(site, {
    /** The same server as another site, which Chrome puts in another process. */
    otherSiteUrl: (path) => site.url(path).replace('127.0.0.1', 'localhost'),
  });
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

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from './files.js';

/** Text that minifying leaves alone. Tests check that each mark is found where it should be. */
const MARKS = {
  overlay: 'DataFlow Inspector',
  recorder: 'This recorder has been stopped',
  directory: 'dataflow-kit.directory',
  html2canvas: 'data-html2canvas-ignore',
  jsondiffpatch: 'a filter name is required',
};
export const INSPECTOR_PARTS = Object.keys(MARKS);

/** The parts of the inspector that are in any file of the app's `dist` folder. */
export function inspectorPartsIn(app) {
  const dist = join(app, 'dist');
  const texts = listFiles(dist).map((name) => readFileSync(join(dist, name), 'utf8'));
  return INSPECTOR_PARTS.filter((part) => texts.some((text) => text.includes(MARKS[part])));
}

/** The names under which the package has made itself reachable in a page. */
export function globalsOfPackage(page) {
  return page.evaluate(() =>
    Reflect.ownKeys(globalThis)
      .map(String)
      .filter((name) => /dataflow|redux_devtools/i.test(name)),
  );
}

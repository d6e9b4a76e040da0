import { join } from 'node:path';
import { overlayOf } from './overlay-suite.js';
import { serveBundled } from './serve-bundled.js';
import { projectRoot } from './serve.js';
import { setUpSite } from './site.js';

export const labelsOf = (rows) => rows.evaluateAll((all) => all.map((row) => row.ariaLabel));

/** One server and one browser for a file of State tests. A page error fails its test. */
export function setUpStateSuite() {
  const site = setUpSite(() => serveBundled(join(projectRoot, 'test/browser/pages/state')), {
    extension: true,
    viewport: { width: 1200, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });

  async function openOverlay(page) {
    const { launcher, dock } = overlayOf(page);
    await launcher.click();
    await dock.getByRole('separator', { name: 'Resize the inspector' }).press('End');
    return dock;
  }

  /** Opens the State tab of `host`, "overlay" or "panel", on one of the states in states.js. */
  return async function inspect(host, state = 'everyday', flag = '') {
    const path = `?state=${state}&${host}&${flag}`;
    const { page, panel } =
      host === 'panel' ? await site.inspect(path) : { page: await site.open(path) };
    const ui = panel ?? (await openOverlay(page));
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

import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { overlayOf } from '../support/overlay-suite.js';
import { serveBundled } from '../support/serve-bundled.js';
import { setUpSite } from '../support/site.js';
import { LAYOUTS } from './pages/reading/layouts.js';

const site = setUpSite(() => serveBundled(join(import.meta.dirname, 'pages/reading')), {
  viewport: { width: 1200, height: 700 },
});

/** The controls that the dock still covers after they have been scrolled into view. */
function coveredControls() {
  return [...document.querySelectorAll('button')].flatMap((control) => {
    control.scrollIntoView({ block: 'center', inline: 'center' });
    const { x, y, width, height } = control.getBoundingClientRect();
    return document.elementFromPoint(x + width / 2, y + height / 2) === control ? [] : control.id;
  });
}

function describePage() {
  const { scrollWidth, scrollHeight } = document.documentElement;
  for (const element of document.querySelectorAll('*')) element.scrollTo(0, 0);
  const boxes = [...document.querySelectorAll('body *')].map((element) =>
    element.getBoundingClientRect().toJSON(),
  );
  return { scrollWidth, scrollHeight, boxes, markup: document.body.outerHTML };
}

describe.each(['bottom', 'right', 'left', 'top'])('with the dock at the %s', (side) => {
  test.each(Object.keys(LAYOUTS))(
    'all of a page can be reached, and its room is given back: %s',
    async (layout) => {
      const page = await site.open(`?side=${side}&layout=${layout}`);
      const { launcher, dock } = overlayOf(page);
      await launcher.waitFor();
      const before = await page.evaluate(describePage);
      await launcher.click();
      await dock.getByRole('tab', { name: 'Actions' }).waitFor();
      await expect.poll(() => page.evaluate(coveredControls)).toEqual([]);
      await page.getByRole('button', { name: 'Collapse inspector' }).click();
      expect(await page.evaluate(describePage)).toEqual(before);
    },
  );
});

test('the room follows a page that grows, and one that changes its layout', async () => {
  const page = await site.open('?layout=short');
  await overlayOf(page).launcher.click();
  for (const layout of ['scrolling', 'full height in vh', 'scrolling']) {
    await page.evaluate((markup) => (document.body.innerHTML = markup), LAYOUTS[layout]);
    await expect.poll(() => page.evaluate(coveredControls)).toEqual([]);
  }
});

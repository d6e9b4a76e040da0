// The main journey through the overlay and a report, for the browsers that Playwright cannot drive.

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { until } from './drivers/until.js';
import { serveBundled } from './serve-bundled.js';

export const ROWS = '[role=tree][aria-label=Actions] [role=treeitem]';
const SCREENSHOT = 'img[alt="Screenshot of the app"]';
const DETAILS = '[aria-label="Run details"]';

export const serveJourney = () =>
  serveBundled(join(import.meta.dirname, '../browser/pages/journey'), {
    sourceMaps: 'with source',
  });

const notesOf = (page) =>
  page.evaluate(() => Object.fromEntries(Object.entries(document.documentElement.dataset)));

/** Runs in the page. Says which of the test page's two colours an image holds. */
async function coloursIn([image]) {
  await image.decode();
  const [width, height] = [image.naturalWidth, image.naturalHeight];
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext(
    '2d',
  );
  context.drawImage(image, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const pixels = { summary: 0, folded: 0 };
  for (let at = 0; at < data.length; at += 4) {
    if (data[at + 1] > 40) continue;
    if (data[at + 2] > 220 && data[at] < 40) pixels.summary++;
    if (data[at] > 220 && data[at + 2] < 40) pixels.folded++;
  }
  return Object.keys(pixels).filter((part) => pixels[part] > 1000);
}

export async function checkScreenshot(page) {
  assert.deepEqual(await until(() => page.withAll(SCREENSHOT, '', coloursIn)), ['summary']);
}

/** Each step goes on from the one before. It gets a launched browser and the app's `url`. */
export const JOURNEY = {
  async 'lists the actions'({ page, url }) {
    await page.goto(url);
    for (const name of ['Add tea', 'Add milk', 'Pay']) await page.click('#root button', name);
    await page.click('button[aria-label^="DataFlow Inspector"]');
    await page.shows(ROWS, /AddItem.*Tea/, /AddItem.*Milk/, /Pay/);
  },

  async 'shows an error, and a call site in the source'({ page }) {
    await page.click(ROWS, 'Pay');
    await page.shows(DETAILS, /Payment failed/);
    await page.click(ROWS, 'Milk');
    await page.shows(DETAILS, /main\.jsx:26/);
  },

  async 'takes keys, and keeps them from the app'({ page }) {
    await page.press('ArrowUp');
    await page.shows(`${ROWS}[aria-selected=true]`, /Tea/);
    await page.click('[aria-label="Filter actions"]');
    await page.type('Pay');
    await page.shows(ROWS, /Pay/);
    for (let left = 3; left > 0; left--) await page.press('Backspace');
    await page.shows(ROWS, /Tea/, /Milk/, /Pay/);
    assert.deepEqual(await notesOf(page), {});
  },

  async 'travels, and comes back'({ page }) {
    await page.click(ROWS, 'Tea');
    await page.click('button', 'Travel here');
    await page.shows('#items', /^Tea$/);
    await page.click('button', 'Back to live');
    await page.shows('#items', /^Tea, Milk$/);
  },

  async 'shows the state, and who changed it'({ page }) {
    await page.click(ROWS, 'Pay');
    await page.click('[role=tab]', 'State');
    await page.click('[role=treeitem]', 'total: 10');
    await page.click('[role=treeitem][aria-selected=true] [aria-label="Who changed this?"]');
    await page.shows('[aria-label="Runs, newest first"] > li', /AddItem/, /AddItem/);
  },

  async 'makes a report, whose screenshot leaves out what is folded away'({ page }) {
    await page.click('[role=tab]', 'Report');
    await page.click('button', 'Create report');
    await checkScreenshot(page);
    assert.deepEqual(await notesOf(page), {});
  },

  async 'opens the saved HTML file, with its errors'({ page, download }) {
    const file = await download(() => page.click('button', 'Save HTML'));
    await page.goto(pathToFileURL(file).href);
    await page.click('[role=tab]', 'Actions');
    await page.click(ROWS, 'Pay');
    await page.shows(DETAILS, /Payment failed/);
    await page.click('[role=tab]', 'State');
    await page.click('[role=treeitem]', 'problem: TypeError: The card was refused');
    await page.click('[role=treeitem]', 'cause: Error: No funds');
  },
};

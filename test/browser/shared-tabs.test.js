import { join } from 'node:path';
import { expect, test } from 'vitest';
import { serveBundled } from '../support/serve-bundled.js';
import { setUpSite } from '../support/site.js';

// Every other browser test relies on this. These tests run in order, each on what the last one left.

const site = setUpSite(() => serveBundled(join(import.meta.dirname, 'pages/extension/empty.html')));
const requests = [];
let firstPage;

const stored = (page) =>
  page.evaluate(() => [localStorage.left, sessionStorage.left, document.cookie].filter(Boolean));

test('a test stores things, even as its page unloads, and listens to the page', async () => {
  firstPage = await site.open();
  firstPage.on('request', (request) => requests.push(request.url()));
  await firstPage.evaluate(() => {
    const store = () => (localStorage.left = sessionStorage.left = document.cookie = 'left=over');
    store();
    addEventListener('pagehide', store);
  });
  expect(await stored(firstPage)).toHaveLength(3);
});

test('the next gets the same tab without any of that, and adds a script to it', async () => {
  const page = await site.open();
  expect(page).toBe(firstPage);
  expect([await stored(page), requests.filter((url) => url.endsWith('.html'))]).toEqual([[], []]);
  await page.addInitScript('window.leftOver = true');
});

test('the one after gets a new tab, since a script cannot be taken back', async () => {
  const page = await site.open();
  expect(firstPage.isClosed()).toBe(true);
  expect(await page.evaluate(() => window.leftOver)).toBeUndefined();
});

import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { openReport } from 'dataflow-kit/report';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { builtFirefoxExtension } from '../support/built-extension.js';
import { inBrowserWindow, openFirefoxPanel } from '../support/drivers/firefox-panel.js';
import { launchFirefox } from '../support/drivers/firefox.js';
import { checkScreenshot, ROWS, serveJourney } from '../support/journey.js';
import { recordedText } from '../support/screen.js';

/** In place of 30 seconds. */
const IDLE_MS = 6000;
let server, firefox, page, panel, extensionId;

const backgroundState = () =>
  inBrowserWindow(
    firefox,
    (id) => WebExtensionPolicy.getByID(id).extension.backgroundState,
    extensionId,
  );

function endBackground(id) {
  const { extension } = WebExtensionPolicy.getByID(id);
  return extension.terminateBackground({ disableResetIdleForTest: true });
}

const add = (name) => page.click('#root button', `Add ${name}`);

beforeAll(async () => {
  server = await serveJourney();
  const path = await builtFirefoxExtension();
  firefox = await launchFirefox({
    'extensions.background.idle.timeout': IDLE_MS,
    'devtools.toolbox.footer.height': 550,
  });
  page = firefox.page;
  extensionId = await firefox.send('Addon:Install', { path, temporary: true });
  await page.goto(`${server.url}?bare`);
  await page.evaluate(async () => {
    await (await fetch(`${document.querySelector('script[src]').src}.map`)).text();
  });
});
afterAll(() => Promise.all([firefox?.close(), server?.close()]));

test('the panel lists earlier and new actions, though the background script was asleep', async () => {
  await add('tea');
  await expect.poll(backgroundState).toBe('stopped');
  panel = await openFirefoxPanel(firefox);
  await panel.shows(ROWS, /Tea/);
  await add('milk');
  await panel.shows(ROWS, /Tea/, /Milk/);
});

test("it names a call site in the source, from a map in the browser's cache", async () => {
  await panel.click(ROWS, 'Milk');
  const details = async () => String(await panel.texts('[aria-label="Run details"]'));
  await expect.poll(details).toContain('main.jsx:26');
});

test('it travels, and stays in the past while nothing happens', async () => {
  await panel.click(ROWS, 'Tea');
  await panel.click('button', 'Travel here');
  await page.shows('#items', /^Tea$/);
  await sleep(IDLE_MS + 2000);
  expect(await page.texts('#items')).toEqual(['Tea']);
  await panel.click('button', 'Back to live');
  await page.shows('#items', /^Tea, Milk$/);
});

test('it connects again when Firefox ends the background script', async () => {
  await inBrowserWindow(firefox, endBackground, extensionId);
  await add('tea');
  await panel.shows(ROWS, /Tea/, /Milk/, /Tea/);
  expect(await backgroundState()).toBe('running');
});

test('it follows a reload', async () => {
  await firefox.send('WebDriver:Refresh');
  await page.click('#root button', 'Pay');
  await expect.poll(() => panel.texts(ROWS)).toEqual([expect.stringContaining('Pay')]);
});

test('it saves a report with a screenshot', async () => {
  await panel.click('[role=tab]', 'Report');
  await panel.click('button', 'Create report');
  await checkScreenshot(panel);
  const file = await firefox.download(() => panel.click('button', 'Save HTML'));
  expect(openReport(readFileSync(file, 'utf8')).entries()).toMatchObject([
    { type: 'Pay', status: 'error' },
  ]);
  expect(await page.evaluate(() => document.documentElement.dataset.errors)).toBeNull();
});

test('it records the screen, and the saved file plays it', async () => {
  await firefox.send('WebDriver:Refresh');
  await add('tea');
  await panel.click('[role=tab]', 'Report');
  await panel.click('button', 'New report');
  await panel.click('button', 'Record screen');
  await expect.poll(() => panel.texts('button')).toContain('Recording screen');
  await add('milk');
  await add('tea');
  await panel.click('button', 'Create report');
  const file = await firefox.download(() => panel.click('button', 'Save HTML'));
  await page.goto(pathToFileURL(file).href);
  const shown = () => page.evaluate(recordedText);
  await expect.poll(shown).toContain('Tea, Milk, Tea');
  await page.click('[role=tab]', 'Actions');
  await page.click(ROWS, 'Milk');
  await expect.poll(shown).toMatch(/Tea, Milk$/m);
});

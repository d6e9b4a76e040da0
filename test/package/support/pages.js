import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { collectPageErrors, launchBrowser } from '../../support/browser.js';
import { overlayOf } from '../../support/overlay-suite.js';

/**
 * One browser for a file. Returns a function that opens a server's page, and closes both after the
 * test. An error or a warning in the page, such as React's about hydration, fails the test.
 */
export function setUpPages() {
  let browser;
  const opened = [];
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterEach(async () => {
    const all = opened.splice(0);
    for (const { page } of all) await page.close();
    for (const { server } of all) await server.close();
    expect(all.flatMap(({ errors }) => errors)).toEqual([]);
  });
  afterAll(() => browser?.close());

  return async (server) => {
    const page = await browser.newPage({ viewport: { width: 1200, height: 900 } });
    page.setDefaultTimeout(90_000);
    const errors = collectPageErrors(page);
    page.on('console', (message) => {
      if (['error', 'warning'].includes(message.type())) errors.push(message.text());
    });
    opened.push({ page, server, errors });
    await page.goto(server.url);
    return page;
  };
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

export const shows = (page, text) =>
  page.locator('#root').getByText(text, { exact: true }).waitFor();

/** Opens the overlay, and gives the rows of one type of action. */
export async function openRows(page, type) {
  const { launcher, dock } = overlayOf(page);
  if (!(await dock.isVisible())) await launcher.click();
  await dock.getByRole('tree', { name: 'Actions' }).waitFor();
  return dock.getByRole('treeitem', { name: new RegExp(`^\\w+ ${type}\\b`) });
}

export async function travelTo(page, row) {
  await row.click();
  await press(page, 'Travel here');
}

/** Uses the quick start as its reader would, with or without the overlay. */
export async function addAndToggleTodos(page) {
  await press(page, 'Add a todo');
  await press(page, 'Add a todo');
  await page.getByRole('checkbox', { name: 'Todo 2' }).check();
}

export async function followQuickStart(page) {
  await addAndToggleTodos(page);
  const rows = await openRows(page, 'AddTodo');
  await expect.poll(() => rows.count()).toBe(2);
  const todos = () => page.locator('#root label').allTextContents();
  await travelTo(page, rows.first());
  await expect.poll(todos).toEqual(['Todo 1']);
  await press(page, 'Back to live');
  await expect.poll(todos).toEqual(['Todo 1', 'Todo 2']);
  expect(await page.getByRole('checkbox', { name: 'Todo 2' }).isChecked()).toBe(true);
}

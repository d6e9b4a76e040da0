import axe from 'axe-core';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { serveBundledExamples } from '../support/bundled-examples.js';
import * as demo from '../support/demo.js';
import { serveExamples } from '../support/serve.js';
import { setUpSite } from '../support/site.js';

const site = setUpSite(serveBundledExamples);
let page, requests;

beforeEach(async () => {
  page = await site.blankPage();
  requests = [];
  page.on('request', (request) => requests.push(request.url().replace(site.url(), '')));
  await demo.openDemo(page, site.url('?overlay=off'));
});

const button = (name) => page.getByRole('button', { name, exact: true });
const items = (name) => page.getByRole('list', { name }).getByRole('listitem');
const titles = () => items('Todos').locator('label').allTextContents();
const alert = () => page.getByRole('alert').textContent();
const requestsTo = (path) => requests.filter((url) => url.startsWith(path));

async function reload() {
  await page.reload();
  await demo.waitForTodos(page);
}

test('?overlay=off loads nothing of the inspector', async () => {
  // The dev server names each module in its address.
  const server = await serveExamples();
  onTestFinished(() => server.close());
  await demo.openDemo(page, `${server.url}?overlay=off`);
  expect(requests.filter((url) => url.includes('/core/'))).not.toEqual([]);
  expect(requests.filter((url) => url.includes('inspector'))).toEqual([]);
});

test('the address bar follows the page, through Back and a reload', async () => {
  await demo.goTo(page, 'Feed');
  await demo.goTo(page, 'Search');
  await page.goBack();
  await page.getByRole('heading', { name: 'Feed' }).waitFor();
  await page.reload();
  expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe('Feed');
});

describe('todos', () => {
  test('are added, toggled, renamed, deleted and filtered, and survive a reload', async () => {
    await demo.addTodo(page, '<b>Buy milk</b>');
    await demo.toggleTodo(page, 'Water the plants');
    await button('Edit Book the train').click();
    await page.getByRole('textbox', { name: 'Title' }).fill('Book the ferry');
    await page.keyboard.press('Enter');
    await button('Delete Plan the week').click();
    await demo.waitForSave(page);
    await reload();
    expect(await titles()).toEqual(['Water the plants', 'Book the ferry', '<b>Buy milk</b>']);
    await button('Done').click();
    expect(await titles()).toEqual(['Water the plants']);
    await button('Open').click();
    expect(await titles()).toEqual(['Book the ferry', '<b>Buy milk</b>']);
  });

  test('Escape undoes an edit and returns the focus, and a blank title is ignored', async () => {
    const before = await titles();
    await button('Edit Book the train').click();
    await page.keyboard.type(' tomorrow');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Enter');
    await page.getByRole('textbox', { name: 'Title' }).fill('  ');
    await page.keyboard.press('Enter');
    await page.getByRole('textbox', { name: 'New todo' }).fill('  ');
    await button('Add').click();
    expect(await titles()).toEqual(before);
  });

  test('a failed save is still shown after a visit elsewhere, and can be retried', async () => {
    await demo.failNextRequest(page);
    await demo.addTodo(page, 'Buy milk');
    expect(await alert()).toContain('The server is unavailable.');
    await demo.goTo(page, 'Search');
    await demo.goTo(page, 'Todos');
    await button('Try again').click();
    await page.getByText('All changes saved').waitFor();
    await reload();
    expect(await titles()).toContain('Buy milk');
  });
});

describe('the account', () => {
  test('a wrong password is explained, and can be shown', async () => {
    await demo.goTo(page, 'Account');
    const password = page.getByLabel('Password', { exact: true });
    await page.getByLabel('Email').fill(demo.ACCOUNT.email);
    await password.fill('short');
    await button('Sign in').click();
    expect(await alert()).toContain('Wrong password');
    expect(await password.getAttribute('type')).toBe('password');
    await page.getByLabel('Show password').check();
    expect([await password.getAttribute('type'), await password.inputValue()]).toEqual([
      'text',
      'short',
    ]);
  });

  test('signing out saves the todos, then starts from a fresh store', async () => {
    await demo.failNextRequest(page);
    await demo.addTodo(page, 'Buy milk');
    await demo.goTo(page, 'Search');
    await page.getByRole('searchbox').fill('plan');
    await demo.signIn(page);
    await button('Sign out').click();
    await button('Sign in').waitFor();
    await demo.goTo(page, 'Search');
    expect(await page.getByRole('searchbox').inputValue()).toBe('');
    await demo.goTo(page, 'Todos');
    await expect.poll(titles).toContain('Buy milk');
  });
});

test('the feed keeps its posts through a failure, and loads each page once', async () => {
  await demo.goTo(page, 'Feed');
  await expect.poll(() => items('Posts').count()).toBe(6);
  await demo.failNextRequest(page);
  await button('Load more').click();
  expect(await alert()).toContain('The posts did not load.');
  expect(await items('Posts').count()).toBe(6);
  await button('Try again').click();
  await button('Load more').click();
  await button('Load more').click();
  await page.getByText('You are all caught up.').waitFor();
  expect(await items('Posts').count()).toBe(24);
  expect(requestsTo('api/feed').map((url) => url.split('=')[1])).toEqual([
    '0',
    '6',
    '6',
    '12',
    '18',
  ]);
});

test('a newer search aborts the older request', async () => {
  await demo.goTo(page, 'Search');
  await demo.setLatency(page, 3000);
  const aborted = page.waitForEvent('requestfailed');
  await Promise.all([page.waitForRequest(/query=plan/), page.getByRole('searchbox').fill('plan')]);
  await page.getByRole('searchbox').fill('night & train');
  expect((await aborted).url()).toContain('query=plan');
  await demo.setLatency(page, 0);
  await page.getByText('No post matches.').waitFor();
  await page.getByRole('searchbox').fill('NIGHT train');
  await expect
    .poll(() => items('Results').allTextContents())
    .toEqual([expect.stringContaining('Pack for a night train')]);
});

test.each([
  ['light', 1100],
  ['dark', 360],
])('every page passes axe and fits the window, in %s at %i px', async (colorScheme, width) => {
  await page.emulateMedia({ colorScheme });
  await page.setViewportSize({ width, height: 720 });
  await page.evaluate(axe.source);
  const check = async () => {
    const found = await page.evaluate(async () => ({
      violations: (await window.axe.run()).violations.map(({ id, nodes }) => [id, nodes[0].html]),
      overflow: document.documentElement.scrollWidth - innerWidth,
    }));
    expect(found).toEqual({ violations: [], overflow: 0 });
  };
  await demo.failNextRequest(page);
  await demo.addTodo(page, 'long'.repeat(40));
  await check();
  await demo.goTo(page, 'Feed');
  await button('Load more').waitFor();
  await check();
  for (const name of ['Search', 'Account']) await demo.goTo(page, name).then(check);
  await demo.signIn(page).then(check);
  await demo.triggerStateBug(page).then(check);
});

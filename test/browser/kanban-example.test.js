import { expect, test } from 'vitest';
import { serveBundledExamples } from '../support/bundled-examples.js';
import { inspectorIn, textOf } from '../support/inspector-ui.js';
import { setUpSite } from '../support/site.js';

const site = setUpSite(serveBundledExamples, { viewport: { width: 1200, height: 1000 } });

const cardIn = (scope, id) => scope.getByRole('listitem', { name: `Card ${id}`, exact: true });
const column = (page, name) => page.getByRole('region', { name, exact: true });
const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const pointsIn = async (page, name) =>
  parseInt(await column(page, name).locator('.badge').textContent());

async function openInspector(page) {
  await page.getByRole('button', { name: /^DataFlow Inspector/ }).click();
  return inspectorIn(page);
}

test('a move can be undone and redone, renders one card, and outlasts a reload', async () => {
  const page = await site.open('kanban/');
  const before = await pointsIn(page, 'Doing');
  await press(cardIn(page, 1), 'Move on');
  expect(await pointsIn(page, 'Doing')).toBe(before + 2);
  await press(page, 'Undo');
  await cardIn(column(page, 'To do'), 1).waitFor();
  expect(await pointsIn(page, 'Doing')).toBe(before);
  await press(page, 'Redo');

  const ui = await openInspector(page);
  await ui.row('Succeeded Undo').click();
  await expect.poll(textOf(ui.section('Renders'))).toMatch(/CardView(?! ?×)/);
  expect((await ui.outline()).join()).not.toContain('SaveCard');

  await page.reload();
  await cardIn(column(page, 'Doing'), 1).waitFor();
  expect(await page.getByRole('status', { name: 'Total' }).textContent()).toBe(
    '200 cards, 800 points',
  );
});

test('two cards that are edited in a row are both saved, each with its own status and key', async () => {
  const page = await site.open('kanban/');
  const titleOf = (id) => cardIn(page, id).getByRole('textbox');
  await titleOf(1).pressSequentially('Now: ');
  await titleOf(2).fill('');
  await cardIn(page, 1).getByText('Saved', { exact: true }).waitFor();
  await cardIn(page, 2).getByText('Not saved').waitFor();
  const ui = await openInspector(page);
  await ui.row('Failed SaveCard').click();
  await expect.poll(textOf(ui.details)).toContain('Key2');

  await press(page, 'Undo');
  await cardIn(page, 2).getByText('Saved', { exact: true }).waitFor();
  await press(page, 'Undo');
  expect(await titleOf(1).inputValue()).toBe('Design the search');
});

test('a board that cannot be loaded shows the error, and what was saved stays', async () => {
  const page = await site.open('kanban/');
  await cardIn(page, 1).waitFor();
  await page.evaluate(() => localStorage.setItem('kanban.1', '[{"title":'));
  await page.reload();
  await expect.poll(textOf(page.getByRole('alert'))).toContain('The board could not be loaded.');
  expect(await page.evaluate(() => localStorage.getItem('kanban.1'))).toBe('[{"title":');
  await press(page, 'Start over');
  await cardIn(page, 1).waitFor();
});

import { describe, expect, test } from 'vitest';
import { labelsOf, setUpStateSuite } from '../support/state-suite.js';

const inspect = setUpStateSuite();

const rowsOf = (tree) => expect.poll(() => labelsOf(tree.getByRole('treeitem')));
const textsOf = (locator) =>
  expect.poll(async () =>
    (await locator.allTextContents()).map((text) => text.replace(/^\W(?=[a-z])/, '')),
  );

describe.each(['overlay', 'panel'])('in the %s', (host) => {
  test('every kind of value is shown as what it is', async () => {
    const { tree, row } = await inspect(host, 'kinds');
    await rowsOf(tree()).toEqual([
      'nothing: undefined',
      'notANumber: NaN',
      'negativeZero: -0',
      'big: 12n',
      'date: Date 1970-01-01T00:00:00.000Z',
      'pattern: /a+/gi',
      'url: URL https://example.com/a',
      'map: Map(3) {"1" => "text", 1 => "number", {…} => "object"}',
      'set: Set(1) {"a"}',
      'bytes: Uint8Array(2) [1, 2]',
      'error: TypeError: Outer',
      'todo: Todo {done: false, id: 1, title: "Buy milk"}',
      'first: {colour: "red"}',
      'second: {colour: "red"} (same as first)',
      'loop: {name: "loop", self: {…}}',
      'callback: ƒ onSave',
      'symbol: Symbol(token)',
      expect.stringMatching(/^node: <main#root>/),
      'promise: Promise',
      expect.stringMatching(/^file: .*notes\.txt/),
    ]);
    await row(/^loop/).click();
    expect(await row(/^self: .*\(circular: loop\)/).getAttribute('aria-expanded')).toBeNull();
    await row(/^error/).click();
    await row('cause: Error: Inner').waitFor();
    await row(/^stack: "TypeError: Outer/).waitFor();
    await row(/^map/).click();
    await row('{id: 7}: "object"').waitFor();
  });

  test('a hostile state is shown as text, with no getter called', async () => {
    const { page, ui, row, search, press } = await inspect(host, 'hostile', 'zustand');
    await row(/^markup: "<img src=x/).waitFor();
    await row('trap: {secret: getter}').waitFor();
    await row('odd: {__proto__: 1, "": 2, constructor: 3}').waitFor();
    await row(/^frozen/).click();
    await row(/^revoked: \{proxy: /).waitFor();
    await row(/^huge: .* 3,000,007 characters$/).click();
    await row(/^80: x+$/).waitFor();

    await search('treasure');
    await press(row(/^deep\.next.* more .*bottom: "treasure"/, 'Search results'), 'Show in tree');
    expect(await row('bottom: "treasure"').last().getAttribute('aria-level')).toBe('5002');
    expect(await ui.getByRole('alert').count()).toBe(0);
    expect(await page.evaluate(() => [window.getterCalls, window.injected])).toEqual([
      0,
      undefined,
    ]);
  });

  test('the tree follows the app and time travel, and keeps its open rows', async () => {
    const { ui, row, run } = await inspect(host);
    await row(/^user/).click();
    await run('Rename', (store) => (store.user.name = 'Grace'));
    await run('RenameAgain', (store) => (store.user.name = 'Edith'));
    await row(/^name: "Edith"/).waitFor();
    await ui.getByRole('tab', { name: 'Actions' }).click();
    await ui.getByRole('tab', { name: 'State' }).click();
    await ui.getByRole('slider', { name: 'Time travel' }).press('ArrowLeft');
    await row(/^name: "Grace"/).dblclick();
    expect(await ui.getByRole('alert').innerText()).toContain('The past cannot be edited');
  });

  test('search finds keys and values, and keeps up with the app', async () => {
    const { ui, tree, search, run } = await inspect(host);
    await search('MILK');
    await rowsOf(tree('Search results')).toEqual([
      'todos[0].title: "Buy milk"',
      expect.stringMatching(/^note: /),
    ]);
    await run('Drop', (store) => (store.note = ''));
    await expect
      .poll(() => ui.getByRole('tabpanel').getByRole('status').innerText())
      .toBe('1 match');
    await search('seen');
    await rowsOf(tree('Search results')).toEqual(['user.seen: Date 1970-01-01T00:00:00.000Z']);
    await search('nowhere');
    await ui.getByText('No key or value contains this text').waitFor();
  });

  test('an edit changes the live store and is recorded; a mistake is explained', async () => {
    const { page, ui, row, press } = await inspect(host);
    await row(/^user/).click();
    await press(row(/^seen/), 'Edit value');
    const editor = ui.getByRole('textbox', { name: 'New value of user.seen' });
    await editor.fill('alert(1)');
    await editor.press('Enter');
    expect(await ui.getByRole('alert').innerText()).toContain('Nothing is run as code');
    await editor.fill('new Date("2030-01-31T00:00:00Z")');
    await editor.press('Enter');
    await row(/^seen: Date 2030-01-31/).waitFor();
    expect(await page.evaluate(() => window.store().user.seen.getUTCFullYear())).toBe(2030);
    await ui.getByRole('tab', { name: 'Actions' }).click();
    await ui.getByRole('treeitem', { name: /edit/i }).waitFor();
  });

  test('"Who changed this?" follows an item as it moves, and leads to the run', async () => {
    const { ui, row, press, run } = await inspect(host);
    await run('Finish', (store) => (store.todos[2].done = true));
    await run('FinishAnother', (store) => (store.todos[0].done = true));
    await run('Reverse', (store) => void store.todos.reverse());
    await row(/^todos/).click();
    await row(/^0: .*Call mum/).click();
    await press(row(/^done: true/), 'Who changed this?');
    const pane = ui.getByRole('region', { name: 'Who changed this?' });
    await textsOf(pane.getByRole('button', { name: /#\d/ })).toEqual(['Finish #1']);
    expect(await pane.innerText()).toContain('then at todos[2].done');

    await run('Insert', (store) => void store.todos.unshift({ id: 4, done: false }));
    await run('Reopen', (store) => (store.todos[1].done = false));
    await pane.getByRole('heading', { name: 'Who changed todos[1].done?' }).waitFor();
    await textsOf(pane.getByRole('list', { name: 'Changes' })).toEqual([
      'changed true → false',
      'changed false → true',
    ]);
    await pane.getByRole('button', { name: /^Reopen/ }).click();
    expect(await ui.getByRole('region', { name: 'Run details' }).innerText()).toContain('Reopen');
  });

  test("a run's diff shows moves, text, Sets and Dates; two runs can be compared", async () => {
    const { ui, run } = await inspect(host);
    await run('Start', (store) => store.count++);
    await run('Mixed', (store) => {
      store.todos.unshift(store.todos.pop());
      store.todos[0].done = true;
      store.user.tags.add('editor');
      store.user.seen.setUTCFullYear(2000);
      store.note = store.note.replace('milk', 'bread').replace('plumber', 'vet');
    });
    await run('Last', (store) => store.count++);
    await ui.getByRole('tab', { name: 'Actions' }).click();
    await ui.getByRole('treeitem', { name: /Mixed/ }).click();
    const diff = ui.getByRole('region', { name: 'Diff' });
    await textsOf(diff.getByRole('listitem')).toEqual([
      'changed note: Buy milkbread on the way home, and then call the plumbervet today',
      'moved todos[0]: from index 2 Todo {done: true, id: 3, title: "Call mum"}',
      'changed todos[0].done: false → true',
      'changed user.seen: Date 1970-01-01T00:00:00.000Z → Date 2000-01-01T00:00:00.000Z',
      'added user.tags[#1]: "editor"',
    ]);
    await textsOf(diff.getByRole('deletion')).toEqual(expect.arrayContaining(['milk', 'plumber']));
    await diff.getByRole('button', { name: 'Show todos[0] in full' }).click();
    await diff.getByRole('treeitem', { name: 'title: "Call mum"' }).waitFor();

    await ui.getByRole('treeitem', { name: /Start/ }).click();
    await ui.getByRole('treeitem', { name: /Last/ }).click({ modifiers: ['Shift'] });
    await ui.getByRole('listitem').filter({ hasText: 'count: 1 → 2' }).waitFor();
    await ui.getByRole('listitem').filter({ hasText: 'todos[0].done' }).waitFor();
  });

  test('a value and its path can be copied', async () => {
    const { page, ui, row, press } = await inspect(host);
    const paste = async () => {
      await page.bringToFront();
      return page.evaluate(() => navigator.clipboard.readText());
    };
    await row(/^todos/).click();
    await press(row(/^1: /), 'Copy value');
    await ui.getByRole('status').getByText('Copied').waitFor();
    expect(JSON.parse(await paste())).toEqual({ done: false, id: 2, title: 'Walk the dog' });
    await press(row(/^2: /), 'Copy path');
    await expect.poll(paste).toBe('todos[2]');
  });
});

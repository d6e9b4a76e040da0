import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { inspectNotesApp, NOTES_APP, textOf } from '../support/inspector-ui.js';

describe.each(['overlay', 'panel'])('the Actions tab in the %s', (host) => {
  const suite = inspectNotesApp(host, { sourceMaps: true });
  const notesShown = () => suite.page.getByRole('main').getByRole('status').textContent();

  test('lists runs as they start and end, with children under their parents', async () => {
    const { page, ui } = suite;
    await ui.scope.getByRole('heading', { name: 'No actions yet' }).waitFor();
    await page.evaluate(() => {
      app.Sync.run();
      app.Add.run('a');
    });
    await expect.poll(ui.outline).toEqual(['Running Sync', 'Succeeded Add']);
    await page.evaluate(() => app.server.answer('sync'));
    await expect.poll(ui.outline).toEqual(['Succeeded Sync', '  Succeeded Tick', 'Succeeded Add']);
    expect(await ui.row('Succeeded Sync').textContent()).toMatch(
      /\d\d:\d\d:\d\d\.\d{3}[\d.]+ m?s$/,
    );

    await ui.row('Succeeded Tick').click();
    await expect.poll(textOf(ui.details)).toMatch(/Diff.*static retryable = true/);
    await ui.details.getByRole('button', { name: /^Sync #/ }).click();
    await ui.details.getByRole('heading', { name: 'Sync' }).waitFor();
    await ui.details.getByRole('button', { name: /^Tick #/ }).waitFor();
  });

  test('shows the payload, result, diff and original call site of a run', async () => {
    const { page, ui } = suite;
    await page.getByRole('button', { name: 'Add a note' }).click();
    await ui.row('Succeeded Add').click();
    await expect.poll(textOf(ui.section('Payload'))).toContain('text: "clicked"');
    await expect.poll(textOf(ui.section('Result'))).toContain('1');
    await expect.poll(textOf(ui.section('Diff'))).toMatch(/added notes\[0\]: "clicked"/);
    const source = readFileSync(join(NOTES_APP, 'main.jsx'), 'utf8').split('\n');
    const line = source.findIndex((text) => text.includes("Add.run('clicked')")) + 1;
    await ui.details.getByText(new RegExp(`main\\.jsx:${line}$`)).waitFor();
    expect(await ui.details.textContent()).not.toContain('in the built script');
  });

  test('shows an error with its stack and cause, and retries the run', async () => {
    const { page, ui } = suite;
    await page.evaluate(async () => {
      app.server.online = false;
      await app.Save.run('draft').future;
      app.server.online = true;
    });
    await ui.row('Failed Save').click();
    await expect
      .poll(textOf(ui.section('Error')))
      .toMatch(/Error: Could not save.*notes\.js.*Caused by.*RangeError: Disk full/s);
    await ui.button('Retry').click();
    await expect.poll(notesShown).toBe('draft');
    await expect.poll(textOf(ui.details)).toContain('Run again as');
    await ui.details.getByRole('button', { name: /^Save #/ }).click();
    await expect.poll(textOf(ui.details)).toMatch(/Succeeded.*Rerun of/);
  });

  test('replays a run with edited arguments, which are never evaluated', async () => {
    const { page, ui } = suite;
    await page.evaluate(() => void app.Add.run('a'));
    await ui.row('Succeeded Add').click();
    await ui.button('Replay').click();
    await expect.poll(notesShown).toBe('a a');

    await ui.button('Edit arguments').click();
    expect(await ui.textbox('text').inputValue()).toBe('"a"');
    await ui.textbox('text').fill('String(1 + 1)');
    await ui.button('Run with these arguments').click();
    await expect.poll(textOf(ui.details.getByRole('alert'))).toContain('Nothing is run as code');
    await ui.textbox('text').fill("'<b>'");
    await ui.textbox('text').press('Control+Enter');
    await expect.poll(notesShown).toBe('a a <b>');
  });

  test('cancels a running action, and flags its late write', async () => {
    const { page, ui } = suite;
    await page.evaluate(() => void app.Load.run('late'));
    await ui.row('Running Load').click();
    await ui.button('Cancel').click();
    await ui.row('Cancelled Load').waitFor();
    await page.evaluate(() => app.server.answer('late'));
    await expect.poll(textOf(ui.row('Cancelled Load'))).toContain('wrote after cancel');
    await expect.poll(textOf(ui.details)).toContain('after it was cancelled');
  });

  test('compares any two entries, whichever is chosen first', async () => {
    const { page, ui } = suite;
    await page.evaluate(() => ['a', 'b', 'c'].forEach((text) => app.Add.run(text)));
    const comparison = ui.scope.getByRole('region', { name: 'Comparison' });
    await ui.rows.nth(2).click();
    await ui.button('Compare').click();
    await ui.rows.nth(0).click();
    await expect.poll(textOf(comparison)).toMatch(/added notes\[1\]: "b".*added notes\[2\]: "c"/);
    await ui.button('Stop comparing').click();
    await ui.rows.nth(1).click({ modifiers: ['Shift'] });
    await expect.poll(textOf(comparison)).toMatch(/added notes\[1\]: "b"$/);
  });

  test('filters by text, regex, type, status and store, and keeps the filter', async () => {
    const { page, ui } = suite;
    await page.evaluate(() => {
      app.Add.run(`${'a'.repeat(80)} milk`);
      app.Load.run('feed');
      app.addStore('clock');
    });
    const all = ['Succeeded Add', 'Running Load', 'Succeeded Tick'];
    for (const [text, expected] of [
      ['MILK', ['Succeeded Add']],
      ['/^(load|tick)$/', all.slice(1)],
      ['/(a+)+$/', []],
      ['-tick', all.slice(0, 2)],
      ['/(/', all],
    ]) {
      await ui.filter.fill(text);
      await expect.poll(ui.outline).toEqual(expected);
    }
    await expect.poll(textOf(ui.scope.getByRole('alert'))).toContain('Unterminated group');
    await ui.filter.clear();
    await ui.choice('Filter by status').selectOption('Running');
    await expect.poll(ui.outline).toEqual(['Running Load']);
    await ui.choice('Filter by type').selectOption('Add');
    await ui.button('Reset the filter').click();
    await expect.poll(ui.outline).toEqual(all);

    await ui.choice('Filter by store').selectOption('clock');
    await suite.reload();
    await page.evaluate(() => {
      app.Add.run('a');
      app.addStore('clock');
    });
    await expect.poll(ui.outline).toEqual(['Succeeded Tick']);
  });

  test('mutes a type from the list, also after a reload, and keeps the state right', async () => {
    const { page, ui } = suite;
    await page.evaluate(() => void app.Tick.run());
    await ui.row('Succeeded Tick').hover();
    await ui.button('Mute Tick').click();
    await ui.button('Unmute Tick').waitFor();
    await suite.reload();
    await ui.button('Unmute Tick').waitFor();
    await page.evaluate(() => {
      app.Tick.run();
      app.Add.run('a');
    });
    await expect.poll(ui.outline).toEqual(['Succeeded Add']);

    await ui.button('Unmute Tick').click();
    await ui.button('Unmute Tick').waitFor({ state: 'detached' });
    await page.evaluate(() => void app.Tick.run());
    await ui.row('Succeeded Tick').click();
    await expect.poll(textOf(ui.section('Diff'))).toContain('ticks: 1 → 2');
  });

  test('pauses, resumes and clears', async () => {
    const { page, ui } = suite;
    await ui.button('Pause recording').click();
    await ui.scope.getByText('Recording is paused').waitFor();
    await page.evaluate(() => void app.Add.run('unseen'));
    await ui.button('Resume').click();
    await ui.button('Pause recording').waitFor();
    await page.evaluate(() => void app.Tick.run());
    await expect.poll(ui.outline).toEqual(['Succeeded Tick']);
    await ui.button('Clear history').click();
    await ui.scope.getByRole('heading', { name: 'No actions yet' }).waitFor();
    await expect.poll(notesShown).toBe('unseen');
  });

  test('follows new entries unless the user has scrolled away, also while trimming', async () => {
    const { page, ui } = suite;
    await suite.reload('maxActions=300');
    const add = (from, to) =>
      page.evaluate(
        ([first, last]) => {
          for (let number = first; number <= last; number++) app.Add.run(`n${number}`);
        },
        [from, to],
      );
    const note = (number) => ui.rows.filter({ hasText: `"n${number}"` });

    await add(1, 280);
    await note(280).waitFor();
    expect(await ui.rows.count()).toBeLessThan(60);
    await ui.list.evaluate((list) => list.scrollTo({ top: 22 * 199 }));
    const offset = async () => (await note(200).boundingBox()).y - (await ui.list.boundingBox()).y;
    await expect.poll(offset).toBe(0);

    await add(281, 400);
    await ui.scope.getByText(/History was trimmed by \d+ entries/).waitFor();
    await expect.poll(offset).toBe(0);
    await ui.button('Show newest').click();
    await add(401, 450);
    await note(450).waitFor();
  });

  test('collapses from its header', async () => {
    const { page, ui } = suite;
    await ui.button('Collapse inspector').click();
    await ui.slider.waitFor({ state: 'hidden' });
    await page.evaluate(() => void app.Tick.run());
    await ui.scope.getByRole('button', { name: /^(Expand inspector|DataFlow Inspector)/ }).click();
    await expect.poll(ui.outline).toEqual(['Succeeded Tick']);
  });
});

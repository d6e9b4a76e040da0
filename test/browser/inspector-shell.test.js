import axe from 'axe-core';
import { afterEach, expect, test } from 'vitest';
import { inspectNotesApp, textOf } from '../support/inspector-ui.js';

const suite = inspectNotesApp('overlay');
const notesShown = () => suite.page.getByRole('main').getByRole('status').textContent();
const hasFocus = (locator) => locator.evaluate((element) => element.matches(':focus'));

afterEach(() => suite.page.setViewportSize({ width: 1200, height: 900 }));

async function seriousFindings() {
  const { violations } = await suite.page.evaluate(() => window.axe.run());
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
}

/** The controls that stick out of the window sideways. */
function cutOffControls() {
  return suite.page
    .locator('.inspector :is(button, input, select)')
    .evaluateAll((all) =>
      all
        .filter((control) => control.getBoundingClientRect().right > innerWidth)
        .map((control) => control.outerHTML),
    );
}

test.each([
  ['light', 1200],
  ['dark', 360],
])('has no serious accessibility fault and cuts nothing off: %s, %d px', async (theme, width) => {
  const { page, ui } = suite;
  await page.emulateMedia({ colorScheme: theme });
  await page.setViewportSize({ width, height: 1400 });
  await page.evaluate(axe.source);
  const faults = async () => [...(await seriousFindings()), ...(await cutOffControls())];
  expect(await faults()).toEqual([]);

  await page.evaluate(async () => {
    app.Add.run('a');
    app.addStore('clock');
    app.Sync.run();
    app.Load.run('late').cancel();
    app.server.answer('late');
    app.server.online = false;
    for (const text of ['a', 'b', 'c']) await app.Save.run(text).future;
  });
  await ui.slider.fill('1');
  await ui.row('Failed Save').first().click();
  await ui.button('Edit arguments').click();
  expect(await faults()).toEqual([]);
  await ui.tab('Timeline').click();
  expect(await faults()).toEqual([]);
  await ui.tab('Insights').click();
  await ui.button('Thresholds').click();
  expect(await faults()).toEqual([]);
});

test('works from the keyboard alone, and never drops the focus', async () => {
  const { page, ui } = suite;
  const { keyboard } = page;
  async function tabTo(locator) {
    for (let presses = 0; presses < 40 && !(await hasFocus(locator)); presses++) {
      await keyboard.press('Tab');
    }
    expect(await hasFocus(locator)).toBe(true);
  }
  await page.evaluate(() => ['a', 'b', 'c'].forEach((text) => app.Add.run(text)));

  await tabTo(ui.tab('Actions'));
  await keyboard.press('ArrowLeft');
  await page.getByRole('tabpanel', { name: 'Report' }).waitFor();
  await keyboard.press('Home');
  await tabTo(ui.list);
  await keyboard.press('End');
  await keyboard.press('ArrowUp');
  await keyboard.press('Enter');
  await expect.poll(notesShown).toBe('a b');
  await tabTo(ui.button('Replay'));
  await keyboard.press('Enter');
  await tabTo(ui.button('Back to live'));
  await keyboard.press('Enter');
  await expect.poll(notesShown).toBe('a b c b');
  await expect.poll(() => hasFocus(ui.list)).toBe(true);
  await keyboard.press('Escape');
  await ui.details.waitFor({ state: 'detached' });
  expect(await ui.list.isVisible()).toBe(true);
});

test('keeps the divider where it was dragged, across a reload', async () => {
  const { page, ui } = suite;
  const divider = page.getByRole('separator', { name: 'Resize the list' });
  async function openDetails() {
    await page.evaluate(() => void app.Add.run('a'));
    await ui.rows.click();
  }
  await openDetails();
  await divider.hover();
  await page.mouse.down();
  await page.mouse.move(360, 800);
  await page.mouse.up();
  await divider.press('ArrowRight');
  await suite.reload();
  await openDetails();
  expect(await divider.getAttribute('aria-valuenow')).toBe('35');
  expect((await ui.list.boundingBox()).width).toBeCloseTo(420, -1);
});

test('keeps following new entries after a resize, and after travel', async () => {
  const { page, ui } = suite;
  async function expectToFollow(text) {
    await page.evaluate((last) => {
      for (let count = 0; count < 30; count++) app.Tick.run();
      app.Add.run(last);
    }, text);
    await expect.poll(textOf(ui.rows.last())).toContain(text);
  }
  await expectToFollow('first');
  for (const size of [
    { width: 360, height: 900 },
    { width: 1200, height: 1200 },
  ]) {
    await page.setViewportSize(size);
    await expectToFollow(`at ${size.width}`);
  }
  await ui.slider.fill('0');
  await ui.button('Show newest').waitFor();
  await ui.button('Back to live').click();
  await expectToFollow('after travel');
});

test("shows a run's hostile result without calling its getters", async () => {
  const { page, ui } = suite;
  await page.evaluate(() => void app.Load.run('odd'));
  await ui.row('Running Load').click();
  await page.evaluate(() => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    window.getterCalls = 0;
    app.server.answer('odd', {
      proxy,
      get trap() {
        return window.getterCalls++;
      },
    });
  });
  await expect.poll(textOf(ui.section('Result'))).toContain('trap');
  await ui.row('Succeeded Load').waitFor();
  expect(await page.evaluate(() => window.getterCalls)).toBe(0);
});

test('zooms the timeline at the pointer, and pans it by dragging', async () => {
  const { page, ui } = suite;
  await page.evaluate(() => void app.Load.run('feed'));
  await ui.tab('Timeline').click();
  await page.evaluate(() => app.server.answer('feed'));
  const bar = page.getByRole('treeitem', { name: 'Succeeded Load' }).locator('.timeline-bar');
  const { x, y, width } = await bar.boundingBox();
  await page.mouse.move(x, y);
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, 150);
  await page.keyboard.up('Control');
  await expect.poll(async () => (await bar.boundingBox()).width).toBeCloseTo(width / 2, -1);
  await page.mouse.down();
  await page.mouse.move(x + 100, y, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await bar.boundingBox()).x).toBeCloseTo(x + 100, -1);
  expect(await ui.details.count()).toBe(0);
});

test('renders a screenful of 100,000 entries, and finds one by its payload', async () => {
  const { page, ui } = suite;
  await suite.reload('maxActions=200000');
  await page.evaluate(() => {
    app.Add.run('needle');
    for (let count = 1; count < 100_000; count++) app.Tick.run();
  });
  await page.getByText('100,000 entries').waitFor();
  expect(await ui.rows.count()).toBeLessThan(60);
  await ui.list.press('Home');
  await ui.row('Succeeded Add').waitFor();
  await ui.filter.fill('/ne+dle/');
  await page.getByText('1 of 100,000 entries').waitFor();
  await expect.poll(ui.outline).toEqual(['Succeeded Add']);
});

test('keeps its settings in memory when storage is full', async () => {
  const { page, ui } = suite;
  await page.evaluate(() => {
    localStorage.clear();
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(size, 'x'.repeat(size));
      } catch {
        // Too large for the room that is left, which the next size fills.
      }
    }
    app.Add.run('a');
    app.Tick.run();
  });
  await ui.filter.fill('tick');
  await ui.tab('Timeline').click();
  await ui.tab('Actions').click();
  await expect.poll(ui.outline).toEqual(['Succeeded Tick']);
  expect(await page.evaluate(() => localStorage.getItem('dataflow-kit.inspector'))).toBeNull();
});

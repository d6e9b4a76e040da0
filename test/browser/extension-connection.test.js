import { describe, expect, test } from 'vitest';
import {
  actionRows,
  connectionLabels,
  connectionPicker,
  notesIn,
  note,
  setUpExtensionSuite,
} from '../support/extension-suite.js';

const suite = setUpExtensionSuite();

const preserveLog = (panel) => panel.getByRole('checkbox', { name: 'Preserve log' });

/** Goes by script, and waits in the panel: Playwright loses track of a page that is cached. */
function leaveFor(page, url) {
  return page.evaluate((address) => {
    addEventListener('pageshow', (event) => event.persisted && window.note('NoteRestored'));
    setTimeout(() => {
      window.note('NoteLeaving');
      location.href = address;
    });
  }, url);
}

test('opening DevTools late shows the earlier history and every store by name', async () => {
  const page = await suite.open('/?first=NoteAtLoad');
  await note(page, 'NoteLater');
  await page.evaluate(() => window.noteInNewStore('basket', 'NoteBasket'));
  await page.evaluate(() => window.noteInNewStore('profile', 'NoteProfile'));
  const { panel } = await suite.browser.openDevTools(page);

  await expect
    .poll(notesIn(panel))
    .toEqual(['NoteAtLoad', 'NoteLater', 'NoteBasket', 'NoteProfile']);
  expect(await actionRows(panel).filter({ hasText: 'NoteBasket' }).innerText()).toContain('basket');
  expect(await actionRows(panel).filter({ hasText: 'NoteProfile' }).innerText()).toContain(
    'profile',
  );
});

test('two tabs never mix', async () => {
  const left = await suite.inspect('/?first=NoteLeft');
  const right = await suite.inspect('/?first=NoteRight');
  await left.page.reload();
  await note(right.page, 'NoteRightAgain');
  await note(left.page, 'NoteLeftAgain');

  await expect.poll(notesIn(left.panel)).toEqual(['NoteLeft', 'NoteLeftAgain']);
  await expect.poll(notesIn(right.panel)).toEqual(['NoteRight', 'NoteRightAgain']);
  expect(await connectionLabels(left.panel)).toEqual([]);
  expect(await connectionLabels(right.panel)).toEqual([]);
});

describe.each([
  { setting: 'off', preserved: false },
  { setting: 'on', preserved: true },
])('with Preserve log $setting', ({ preserved }) => {
  test('a reload and a navigation to another site reconnect by themselves', async () => {
    const { page, panel } = await suite.inspect('/?first=NoteFirst');
    await preserveLog(panel).setChecked(preserved);
    await note(page, 'NoteBeforeReload');
    await expect.poll(notesIn(panel)).toEqual(['NoteFirst', 'NoteBeforeReload']);

    await page.reload();
    await note(page, 'NoteAfterReload');
    await expect.poll(notesIn(panel)).toEqual(['NoteFirst', 'NoteAfterReload']);

    await page.goto(suite.otherSiteUrl('/?first=NoteElsewhere'));
    await expect.poll(notesIn(panel)).toEqual(['NoteElsewhere']);
    expect(await connectionLabels(panel)).toHaveLength(preserved ? 3 : 0);
  });

  test('the back/forward cache loses and doubles no entry', async () => {
    const { page, panel } = await suite.inspect('/?first=NoteFirst');
    await preserveLog(panel).setChecked(preserved);
    await expect.poll(notesIn(panel)).toEqual(['NoteFirst']);
    await leaveFor(page, suite.url('/?first=NoteSecondPage'));
    await expect.poll(notesIn(panel)).toEqual(['NoteSecondPage']);

    await page.evaluate(() => void setTimeout(() => history.back()));
    await expect.poll(notesIn(panel)).toEqual(['NoteFirst', 'NoteLeaving', 'NoteRestored']);
    expect(await connectionLabels(panel)).toHaveLength(preserved ? 2 : 0);
  });
});

test('Preserve log keeps earlier page loads up to their last action, until it is unticked', async () => {
  const { page, panel } = await suite.inspect('/?first=NoteOne');
  await preserveLog(panel).check();
  await expect.poll(notesIn(panel)).toEqual(['NoteOne']);
  await page.evaluate(() => {
    addEventListener('beforeunload', () => window.note('NoteUnloading'));
    addEventListener('pagehide', () => window.note('NoteHidden'));
  });
  await leaveFor(page, suite.url('/?first=NoteTwo'));
  await expect.poll(notesIn(panel)).toEqual(['NoteTwo']);
  // On the way to another site, Chrome closes the port before `pagehide`.
  await page.evaluate(() => {
    addEventListener('beforeunload', () => window.note('NoteUnloading'));
  });
  await leaveFor(page, suite.otherSiteUrl('/?first=NoteThree'));
  await expect.poll(notesIn(panel)).toEqual(['NoteThree']);

  const earlier = expect.stringMatching(/^Earlier: 127\.0\.0\.1/);
  await expect.poll(() => connectionLabels(panel)).toEqual(['Top frame', earlier, earlier]);
  await connectionPicker(panel).selectOption({ index: 2 });
  await expect
    .poll(notesIn(panel))
    .toEqual(['NoteOne', 'NoteLeaving', 'NoteUnloading', 'NoteHidden']);
  await connectionPicker(panel).selectOption({ index: 1 });
  await expect.poll(notesIn(panel)).toEqual(['NoteTwo', 'NoteLeaving', 'NoteUnloading']);

  await preserveLog(panel).uncheck();
  await expect.poll(notesIn(panel)).toEqual(['NoteThree']);
  expect(await connectionLabels(panel)).toEqual([]);
});

test('a panel that hears of a page only when it is cached does not take it for live', async () => {
  const { page, panel, devtools } = await suite.inspect('/?first=NoteOne');
  await preserveLog(panel).check();
  await expect.poll(notesIn(panel)).toEqual(['NoteOne']);
  // A session of its own, since Playwright loses track of a page that is cached.
  const session = await page.context().newCDPSession(page);
  const run = async (expression) =>
    (await session.send('Runtime.evaluate', { expression })).result.value;
  const heading = () => run('document.querySelector("h1")?.textContent');

  // The dialog stops the panel's thread, as a busy machine would, and its messages queue up.
  const blocked = devtools.waitForEvent('dialog');
  await panel.evaluate(() => void setTimeout(() => alert('Busy')));
  const dialog = await blocked;
  await leaveFor(page, suite.url('/?first=NoteTwo'));
  await expect.poll(heading).toBe('Notes: NoteTwo');
  await run('setTimeout(() => history.back())');
  await expect.poll(heading).toBe('Notes: NoteOne NoteLeaving NoteRestored');
  await run('setTimeout(() => history.forward())');
  await expect.poll(heading).toBe('Notes: NoteTwo');
  await dialog.dismiss();

  await expect.poll(notesIn(panel)).toEqual(['NoteTwo']);
  await expect
    .poll(() => connectionLabels(panel))
    .toEqual(['Top frame', expect.stringMatching(/^Earlier/)]);
  await run('setTimeout(() => history.back())');
  await expect
    .poll(notesIn(panel))
    .toEqual(['NoteOne', 'NoteLeaving', 'NoteRestored', 'NoteRestored']);
});

test('stores in frames, cross-origin and sandboxed too, are listed as they come and go', async () => {
  const { page, panel } = await suite.inspect('/?first=NoteTop');
  await preserveLog(panel).uncheck();
  const addFrame = (attributes) =>
    page.evaluate((given) => {
      document.body.append(Object.assign(document.createElement('iframe'), given));
    }, attributes);
  const [near, far] = [suite.url('/'), suite.otherSiteUrl('/')].map((url) => url.slice(7));
  const labels = () => connectionLabels(panel);

  await addFrame({ src: suite.url('/empty.html') });
  await addFrame({ id: 'near', src: suite.url('/?first=NoteNear') });
  await expect.poll(labels).toEqual(['Top frame', near]);
  await addFrame({ src: suite.otherSiteUrl('/?first=NoteFar') });
  await expect.poll(labels).toEqual(['Top frame', near, far]);
  await addFrame({ src: suite.url('/?first=NoteSandboxed'), sandbox: 'allow-scripts' });
  await expect.poll(labels).toEqual(['Top frame', near, far, `${near} (2)`]);

  await expect.poll(notesIn(panel)).toEqual(['NoteTop']);
  for (const [index, type] of ['NoteTop', 'NoteNear', 'NoteFar', 'NoteSandboxed'].entries()) {
    await connectionPicker(panel).selectOption({ index });
    await expect.poll(notesIn(panel)).toEqual([type]);
  }
  await page.evaluate(() => document.getElementById('near').remove());
  await expect.poll(labels).toEqual(['Top frame', far, near]);
});

test('a page with a strict Content-Security-Policy and Trusted Types connects, and can be drawn', async () => {
  const { page, panel } = await suite.inspect('/strict.html?first=NoteStrict');
  await expect.poll(notesIn(panel)).toEqual(['NoteStrict']);
  expect(await page.locator('script[src^="chrome-extension:"]').count()).toBe(0);

  await panel.getByRole('tab', { name: 'Report' }).click();
  await panel.getByRole('button', { name: 'Create report' }).click();
  await panel.getByRole('img', { name: /screenshot/i }).waitFor();
  await panel.getByRole('tab', { name: 'Actions' }).click();
});

test('a state over 64 MiB arrives, and so do later actions', async () => {
  const { page, panel } = await suite.inspect('/?first=NoteSmall');
  await page.evaluate(() => {
    const makeRows = () => Array.from({ length: 70 }, (_, row) => `${row}😀"`.padEnd(2 ** 20, 'x'));
    window.note('NoteHuge', () => [...makeRows(), 'the last row']);
  });
  await note(page, 'NoteAfter');
  await expect
    .poll(notesIn(panel), { timeout: 90_000 })
    .toEqual(['NoteSmall', 'NoteHuge', 'NoteAfter']);

  await panel.getByRole('tab', { name: 'State' }).click();
  await panel.getByRole('searchbox').fill('the last row');
  await panel.getByRole('treeitem', { name: /70.*the last row/ }).waitFor();
  await panel.getByRole('tab', { name: 'Actions' }).click();
});

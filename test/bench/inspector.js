import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { launchWithExtension, openConsole, openPanelIn } from '../support/devtools.js';
import { serveBundled } from '../support/serve-bundled.js';
import { median, printTable, printTarget } from './output.js';
import { longestTaskIn, traceOf } from './trace.js';
import { SHAPES } from './workload.js';

const QUIET_MS = 1000;
const MOST_MS = 50;
const FRAME_MS = 16.7;
/** Each in a browser of its own, so that no turn finds the inspector's code compiled. */
const TURNS = 3;

/** The longest task of a page's main thread during `work`, in milliseconds, from a trace. */
async function longestTask(page, work) {
  await pause(QUIET_MS);
  return longestTaskIn(await traceOf(page, () => work().then(() => pause(QUIET_MS))));
}

const lastRow = (scope) =>
  scope.getByRole('tree', { name: 'Actions' }).getByRole('treeitem').last();

async function openOverlay(page) {
  await page.getByRole('button', { name: /^DataFlow Inspector/ }).click();
  await lastRow(page).waitFor();
}

async function showDiff(page) {
  await lastRow(page).click();
  await page.getByRole('region', { name: 'Run details' }).getByText('done').first().waitFor();
  await page.getByRole('button', { name: 'State after' }).click();
  await page.getByRole('tree', { name: 'State after' }).waitFor();
}

async function showState(page) {
  await page.getByRole('tab', { name: 'State' }).click();
  await page.getByRole('treeitem', { name: /todos/ }).first().waitFor();
}

async function showBlame(page) {
  await page.getByRole('treeitem', { name: /todos/ }).first().click();
  await page.getByRole('button', { name: 'Who changed this?' }).first().click();
  await page.getByLabel('Who changed this?').getByText('Toggle').nth(4).waitFor();
}

async function createReport(page) {
  await page.getByRole('tab', { name: 'Report' }).click();
  await page.getByRole('button', { name: 'Create report' }).click();
  await page.getByRole('button', { name: 'Save HTML' }).waitFor({ timeout: 120_000 });
}

async function saveHtml(page) {
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Save HTML' }).click();
  await saved;
}

async function travel(page) {
  await page.getByRole('slider').fill('50');
  await page.getByRole('button', { name: 'Back to live' }).waitFor();
}

async function scrollList(page) {
  await page.getByRole('tree', { name: 'Actions' }).hover();
  for (let turn = 0; turn < 30; turn++) {
    await page.mouse.wheel(0, turn % 2 ? -400 : -60_000);
    await pause(20);
  }
}

const typeFilter = (page) =>
  page
    .getByRole('searchbox', { name: 'Filter actions' })
    .pressSequentially('togglx', { delay: 100 });

function panelSteps() {
  let devtools;
  async function attach(page) {
    devtools = await openConsole(page.context(), page);
    await devtools.getByRole('textbox', { name: 'Console prompt' }).waitFor();
  }
  return [
    // None of this is the inspector's work, so it has no target.
    ['DevTools attaching', undefined, attach],
    [
      'Opening the panel',
      MOST_MS,
      async () => lastRow((await openPanelIn(devtools)).panel).waitFor(),
    ],
  ];
}

/** Each visit is a fresh page: its workload, and the steps that are taken on it. */
const VISITS = [
  ...SHAPES.flatMap((shape) => {
    const large = { shape, size: 100_000, actions: 100 };
    const overlaySteps = [
      ['Opening the overlay', MOST_MS, openOverlay],
      ['A diff, and the state after it', MOST_MS, showDiff],
      ['The State tab', MOST_MS, showState],
      ['Who changed the whole collection', MOST_MS, showBlame],
      ['A step of time travel', MOST_MS, travel],
      ['Creating a report', MOST_MS, createReport],
      ['Saving it as HTML', MOST_MS, saveHtml],
    ];
    return [
      [large, overlaySteps],
      [large, panelSteps()],
    ];
  }),
  [
    { shape: 'list', size: 10_000, actions: 100_000 },
    [
      ['Opening the overlay', MOST_MS, openOverlay],
      ['Scrolling the list', FRAME_MS, scrollList],
      ['Typing a filter', FRAME_MS, typeFilter],
    ],
  ],
];

async function takeTurn(url) {
  const browser = await launchWithExtension();
  const times = [];
  try {
    for (const [query, steps] of VISITS) {
      const page = await browser.context.newPage();
      await page.goto(`${url}?${new URLSearchParams(query)}`);
      for (const [, , work] of steps) times.push(await longestTask(page, () => work(page)));
      await page.evaluate(() => localStorage.clear());
      await page.close();
    }
  } finally {
    await browser.close();
  }
  return times;
}

export async function measureInspector() {
  const server = await serveBundled(join(import.meta.dirname, 'pages/action-store.html'), {
    mode: 'production',
  });
  const turns = [];
  try {
    while (turns.length < TURNS) turns.push(await takeTurn(server.url));
  } finally {
    await server.close();
  }
  const rows = VISITS.flatMap(([{ size, shape, actions }, steps]) => {
    const workload = `${size.toLocaleString('en')} items, ${shape}; ${actions.toLocaleString('en')} entries`;
    return steps.map(([what, target]) => ({ what, workload, target }));
  }).map((row, index) => {
    const times = turns.map((turn) => turn[index]);
    return { ...row, 'longest task, ms': median(times), 'in the worst turn': Math.max(...times) };
  });
  printTable("The longest task in the app's page", rows);
  console.log();
  for (const row of rows.filter(({ target }) => target))
    printTarget(`${row.what} (${row.workload})`, row['longest task, ms'], { atMost: row.target });
}

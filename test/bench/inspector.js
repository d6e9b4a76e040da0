import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { launchWithExtension } from '../support/devtools.js';
import { serveBundled } from '../support/serve-bundled.js';
import { printTable, printTarget } from './output.js';
import { longestTaskIn, traceOf } from './trace.js';
import { SHAPES } from './workload.js';

const QUIET_MS = 1500;
const MOST_MS = 50;

/** The longest task of a page's main thread during `work`, in milliseconds, from a trace. */
async function longestTask(page, work) {
  await pause(QUIET_MS);
  return longestTaskIn(await traceOf(page, () => work().then(() => pause(QUIET_MS))));
}

const rowsIn = (scope) =>
  scope.getByRole('tree', { name: 'Actions' }).getByRole('treeitem').last().waitFor();

async function openOverlay(page) {
  await page.getByRole('button', { name: /^DataFlow Inspector/ }).click();
  await rowsIn(page);
}

async function explore(scope) {
  await scope.getByRole('tree', { name: 'Actions' }).getByRole('treeitem').last().click();
  await scope.getByRole('region', { name: 'Run details' }).getByText('done').first().waitFor();
  await scope.getByRole('tab', { name: 'State' }).click();
  await scope.getByRole('treeitem', { name: /todos/ }).first().waitFor();
}

async function scrollList(page) {
  await page.getByRole('tree', { name: 'Actions' }).hover();
  for (let turn = 0; turn < 30; turn++) {
    await page.mouse.wheel(0, turn % 2 ? -400 : -60_000);
    await pause(20);
  }
}

export async function measureInspector() {
  const server = await serveBundled(join(import.meta.dirname, 'pages/action-store.html'), {
    mode: 'production',
  });
  const browser = await launchWithExtension();
  const rows = [];
  const onPage = async (query, steps) => {
    const page = await browser.context.newPage();
    await page.goto(`${server.url}?${new URLSearchParams(query)}`);
    for (const [what, target, work] of steps) {
      const workload = `${query.size.toLocaleString('en')} items, ${query.shape}; ${query.actions.toLocaleString('en')} entries`;
      rows.push({
        what,
        workload,
        'longest task, ms': await longestTask(page, () => work(page)),
        target,
      });
    }
    await page.evaluate(() => localStorage.clear());
    await page.close();
  };
  try {
    for (const shape of SHAPES) {
      const large = { shape, size: 100_000, actions: 100 };
      await onPage(large, [
        ['Opening the overlay', MOST_MS, openOverlay],
        ['A diff, then the State tab', MOST_MS, explore],
      ]);
      await onPage(large, [
        [
          'Opening the panel',
          MOST_MS,
          async (page) => rowsIn((await browser.openDevTools(page)).panel),
        ],
      ]);
    }
    await onPage({ shape: 'list', size: 10_000, actions: 100_000 }, [
      ['Opening the overlay', MOST_MS, openOverlay],
      ['Scrolling the list', 16.7, scrollList],
      [
        'Typing a filter',
        16.7,
        (page) =>
          page
            .getByRole('searchbox', { name: 'Filter actions' })
            .pressSequentially('togglx', { delay: 100 }),
      ],
    ]);
  } finally {
    await browser.close();
    await server.close();
  }
  printTable("The longest task in the app's page", rows);
  console.log();
  for (const row of rows)
    printTarget(`${row.what} (${row.workload})`, row['longest task, ms'], { atMost: row.target });
}

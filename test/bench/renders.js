import { join } from 'node:path';
import { builtExtension } from '../support/built-extension.js';
import { inspectorIn } from '../support/inspector-ui-parts.js';
import { serveBundled } from '../support/serve-bundled.js';
import { measureClicks } from './clicks.js';
import { printTable, printTarget } from './output.js';
import { openApp } from './panels.js';

/** Throws unless the panel shows the chain that is being paid for. */
async function requireChain(panel) {
  const ui = inspectorIn(panel);
  await ui.rows.last().click();
  await ui.details.getByText(/click on button/).waitFor();
  await ui.section('Renders').getByText('OpenCount').waitFor();
}

export async function measureRenders() {
  const server = await serveBundled(join(import.meta.dirname, 'pages/rows.html'));
  const extension = await builtExtension();
  const rows = [];
  for (const size of [1000, 10_000]) {
    const url = `${server.url}?size=${size}`;
    const sides = [
      await openApp(url, { open: true }),
      await openApp(url, { extension, open: true }),
    ];
    const [without, inspected] = await measureClicks(sides.map(({ page }) => page));
    await requireChain(sides[1].panel);
    for (const { context } of sides) await context.close();
    rows.push({
      rows: size,
      'to the commit, ms': without.toCommit,
      'with the panel': inspected.toCommit,
      ratio: inspected.toCommit / without.toCommit,
      'in all, ms': without.inAll,
      'in all, with the panel': inspected.inAll,
      'ratio in all': inspected.inAll / without.inAll,
    });
  }
  await server.close();
  printTable('Page CPU for a click in a React Redux list, with DevTools open', rows);
  console.log();
  for (const row of rows)
    printTarget(`${row.rows} rows, to the commit`, row.ratio, { atMost: 1.1 });
}

import { join } from 'node:path';
import { builtExtension } from '../support/built-extension.js';
import { serveBundled } from '../support/serve-bundled.js';
import { printTable, printTarget, requireSame } from './output.js';
import { measureSides } from './panels.js';

const TURNS = 5;

/** What a client of `connect()` that is not Zustand pays, on a list of 10,000 items. */
export async function measureClients() {
  const server = await serveBundled(join(import.meta.dirname, 'pages/unmodified.html'), {
    mode: 'production',
  });
  const urlOf = (app) =>
    `${server.url}?${new URLSearchParams({ app, shape: 'list', size: 10_000 })}`;
  const extension = await builtExtension();
  const tools = [{}, { extension }, { extension, open: true }];
  tools.push({ extension, open: true, url: urlOf('Zustand') });
  const sides = await measureSides(urlOf('autoPause'), tools, TURNS).finally(() => server.close());
  requireSame(
    'connect()',
    sides.map(({ checksum }) => checksum),
  );
  const [alone, closed, open, zustand] = sides.map(({ cpu }) => cpu);
  const rows = [
    { client: 'autoPause, no panel', µs: closed, beside: 'No extension', 'its µs': alone },
    { client: 'Panel open', µs: open, beside: 'Zustand, panel open', 'its µs': zustand },
  ].map((row) => ({ ...row, ratio: row.µs / row['its µs'] }));
  printTable('Page CPU for each action of a connect() client', rows);
  console.log();
  printTarget('No panel ÷ no extension', rows[0].ratio, { atMost: 1.1 });
  printTarget('Panel open ÷ Zustand', rows[1].ratio, { atMost: 3 });
}

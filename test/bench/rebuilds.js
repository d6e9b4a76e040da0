import { join } from 'node:path';
import { chromium } from 'playwright';
import { ensureChromium, QUIET_FLAGS } from '../../scripts/chromium.js';
import { serveBundled } from '../support/serve-bundled.js';
import { median, printTable, printTarget } from './output.js';
import { SHAPES } from './workload.js';

const PAGES = 3;

/** Each jump's median over several fresh pages, so the first jumps, with cold code, count in full. */
async function timeJumps(browser, url) {
  const runs = [];
  while (runs.length < PAGES) {
    const page = await browser.newPage();
    await page.goto(url);
    runs.push(await page.evaluate(() => window.timeRebuilds()));
    await page.close();
  }
  return runs[0].map((_, jump) => median(runs.map((times) => times[jump])));
}

export async function measureRebuilds() {
  const server = await serveBundled(join(import.meta.dirname, 'pages/action-store.html'), {
    mode: 'production',
  });
  const browser = await chromium.launch({
    executablePath: await ensureChromium(),
    args: QUIET_FLAGS,
  });
  const rows = [];
  try {
    for (const shape of SHAPES) {
      const query = new URLSearchParams({ shape, size: 10_000, actions: 100_000 });
      const times = await timeJumps(browser, `${server.url}?${query}`);
      rows.push({
        shape,
        'first, ms': times[0],
        'median, ms': median(times),
        'slowest, ms': Math.max(...times),
      });
    }
  } finally {
    await browser.close();
    await server.close();
  }
  printTable('Rebuilding a state among 100,000 entries on 10,000 items', rows);
  console.log();
  for (const row of rows)
    printTarget(`slowest rebuild in ms, ${row.shape}`, row['slowest, ms'], { atMost: 16.7 });
}

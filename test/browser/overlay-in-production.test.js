import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { collectPageErrors, launchBrowser } from '../support/browser.js';
import { overlayOf, overlayPages } from '../support/overlay-suite.js';
import { serveBundled } from '../support/serve-bundled.js';

const STRICT_POLICY =
  "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";

let browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
});

/** Builds one page for production, and opens it under the strict policy. */
async function openBuilt(file) {
  const headers = { 'Content-Security-Policy': STRICT_POLICY };
  const server = await serveBundled(join(overlayPages, file), { mode: 'production', headers });
  const page = await browser.newPage();
  onTestFinished(() => Promise.all([page.close(), server.close()]));
  const errors = collectPageErrors(page);
  await page.addInitScript(() => {
    window.violations = [];
    addEventListener('securitypolicyviolation', (event) =>
      window.violations.push(`${event.violatedDirective} ${event.blockedURI}`),
    );
  });
  await page.goto(server.url);
  return { page, errors, assets: join(server.outDir, 'assets') };
}

test('the production entry works under a strict policy with Trusted Types', async () => {
  const { page, errors } = await openBuilt('staging.html');
  const { launcher, dock, rows } = overlayOf(page);
  await launcher.click();
  await rows.filter({ hasText: 'Increment' }).waitFor();
  for (const name of ['Timeline', 'Insights', 'Report', 'State']) {
    await dock.getByRole('tab', { name }).click();
  }
  const row = dock.getByRole('treeitem', { name: 'count: 1' });
  expect((await row.boundingBox()).height).toBe(22);
  expect(await dock.evaluate((element) => getComputedStyle(element).backgroundColor)).toBe(
    'rgb(255, 255, 255)',
  );
  expect([await page.evaluate(() => window.violations), errors]).toEqual([[], []]);
});

test('the ordinary entry does nothing, and none of the inspector is in the build', async () => {
  const { page, errors, assets } = await openBuilt('released.html');
  await page.getByRole('heading', { name: 'Released' }).waitFor();
  expect(await page.locator('[data-dataflow-inspector]').count()).toBe(0);
  expect(await page.evaluate(() => window.recorder.entries())).toEqual([]);
  expect(await page.evaluate(() => window.createBugReport())).toBeUndefined();
  expect(errors).toEqual([]);
  const code = readdirSync(assets).map((name) => readFileSync(join(assets, name), 'utf8'));
  expect(code.join().match(/DataFlow Inspector|html2canvas|dataflow-kit\.directory/g)).toBeNull();
});

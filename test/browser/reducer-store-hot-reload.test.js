import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import react from '@vitejs/plugin-react';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { collectPageErrors, launchBrowser } from '../support/browser.js';
import { projectRoot, serveFolder } from '../support/serve.js';

let root, server, browser;

beforeAll(async () => {
  // Inside the project, so that the copy finds React, and outside node_modules, which Vite skips.
  root = mkdtempSync(join(projectRoot, 'test/.hot-reload-'));
  cpSync(join(import.meta.dirname, 'pages/reducer-store-hot-reload'), root, { recursive: true });
  server = await serveFolder(root, {
    plugins: [react()],
    server: { watch: {}, hmr: true, ws: undefined, fs: { allow: [projectRoot] } },
  });
  browser = await launchBrowser();
});

afterAll(async () => {
  await browser?.close();
  await server?.close();
  rmSync(root, { recursive: true, force: true });
});

function edit(name, before, after) {
  const file = join(root, name);
  writeFileSync(file, readFileSync(file, 'utf8').replace(before, after));
}

it('keeps the store when a component is edited, and has one new store when its code is', async () => {
  const page = await browser.newPage();
  const errors = collectPageErrors(page);
  await page.goto(server.url);
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await press('Count 0');

  edit('counter.jsx', 'Count {', 'Total {');
  await press('Total 1');
  await page.getByRole('button', { name: 'Total 2' }).waitFor();

  edit('store.js', 'count + 1', 'count + 10');
  await press('Total 0');
  await page.getByRole('button', { name: 'Total 10' }).waitFor();

  const entries = await page.evaluate(() => window.recorder.entries().map((entry) => entry.type));
  expect(entries).toEqual([
    'MeowChannelInit',
    'Increment',
    'Increment',
    'MeowChannelClose',
    'MeowChannelInit',
    'Increment',
  ]);
  const rendered = await page.evaluate(() =>
    window.recorder.entries().flatMap(({ renders = [] }) => renders.map((each) => each.component)),
  );
  expect(rendered).toEqual(['Counter', 'Counter', 'Counter']);
  expect(await page.evaluate(() => [...window.recorder.stores.keys()])).toEqual(['count']);
  expect(errors).toEqual([]);
});

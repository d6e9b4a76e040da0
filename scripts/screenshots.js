import { join } from 'node:path';
import * as demo from '../test/support/demo.js';
import { launchWithExtension } from '../test/support/devtools.js';
import { serveExamples } from '../test/support/serve.js';

// Makes the pictures in docs/images/ by using the demo.

const pathOf = (name) => join(import.meta.dirname, `../docs/images/${name}.png`);
const row = (scope, name) => scope.getByRole('treeitem', { name }).last();
const tab = (scope, name) => scope.getByRole('tab', { name });

async function editTodos(page) {
  await demo.addTodo(page, 'Book the dentist');
  await demo.failNextRequest(page);
  await demo.addTodo(page, 'Call the bakery');
  await demo.toggleTodo(page, 'Book the dentist');
}

async function openApp(browser, url) {
  // The API keeps todos by cookie.
  await browser.context.clearCookies();
  const page = await browser.context.newPage();
  await demo.openDemo(page, url);
  await editTodos(page);
  return page;
}

async function shootOverlay(browser, url) {
  const page = await openApp(browser, url);
  await page.getByRole('button', { name: /^DataFlow Inspector/ }).click();
  await row(page, /ToggleTodo/).click();
  await page
    .getByRole('region', { name: 'Run details' })
    .getByText(/\.tsx:\d+/)
    .first()
    .waitFor();
  await page.screenshot({ path: pathOf('inspector') });

  await tab(page, 'Report').click();
  await page.getByRole('textbox', { name: 'Description' }).fill('The second todo was not saved.');
  await page.getByRole('button', { name: /^(Create|Make) report/ }).click();
  await page.getByRole('img', { name: 'Screenshot of the app' }).waitFor();
  await page.screenshot({ path: pathOf('report') });
}

async function shootPanel(browser, url) {
  const page = await openApp(browser, `${url}?overlay=off`);
  for (const kind of ['race', 'repeated-failure', 'write-after-cancel'])
    await demo.triggerInsight(page, kind);
  const { panel, devtools } = await browser.openDevTools(page);
  await devtools.setViewportSize({ width: 1180, height: 520 });
  await tab(panel, 'Insights').click();
  await panel.getByText(/overwrote/).waitFor();
  await devtools.screenshot({ path: pathOf('panel') });
}

const browser = await launchWithExtension({ viewport: { width: 1180, height: 860 } });
const server = await serveExamples();
try {
  await shootOverlay(browser, server.url);
  await shootPanel(browser, server.url);
} finally {
  await browser.close();
  await server.close();
}

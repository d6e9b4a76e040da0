import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformAsync } from '@babel/core';
import reactCompiler from 'babel-plugin-react-compiler';
import { describe, expect, it } from 'vitest';
import { copyApp, serveBuilt, serveInDevelopment } from './support/apps.js';
import { globalsOfPackage, inspectorPartsIn } from './support/built-output.js';
import { editFile, writeFiles } from './support/files.js';
import { addAndToggleTodos, followQuickStart, openRows, setUpPages } from './support/pages.js';
import { shows, travelTo } from './support/pages.js';
import { npx, run } from './support/run.js';

const open = setUpPages();

describe.each([19, 18])("the README's quick start in a new Vite app with React %i", (version) => {
  it('runs with the overlay in the dev server, in StrictMode', async () => {
    const app = copyApp(`react-${version}`);
    expect(readFileSync(join(app, 'src/main.tsx'), 'utf8')).toContain('<StrictMode>');
    expect(await npx(app, 'node', '-p', 'require("react").version')).toMatch(`${version}.`);
    const page = await open(await serveInDevelopment(app));
    await followQuickStart(page);
    expect(await globalsOfPackage(page)).toContainEqual(expect.stringContaining('directory'));
  });

  it('type-checks, and builds into an app with nothing of the inspector', async () => {
    const app = copyApp(`react-${version}`);
    await run(app, 'npm', ['run', 'build']);
    expect(inspectorPartsIn(app)).toEqual([]);
    const page = await open(await serveBuilt(app));
    await addAndToggleTodos(page);
    expect(await page.getByRole('button').allTextContents()).toEqual(['Add a todo']);
    expect(await globalsOfPackage(page)).toEqual([]);
  });
});

it('runs after the React Compiler has memoised it', async () => {
  const app = copyApp('react-19');
  const { code } = await transformAsync(readFileSync(join(app, 'src/App.tsx'), 'utf8'), {
    filename: 'App.tsx',
    configFile: false,
    parserOpts: { plugins: ['jsx', 'typescript'] },
    plugins: [[reactCompiler, { panicThreshold: 'all_errors' }]],
  });
  expect(code).toContain('react/compiler-runtime');
  writeFiles(app, { 'src/App.tsx': code });
  await followQuickStart(await open(await serveInDevelopment(app)));
});

it("records what a store module runs before the inspector's module has loaded", async () => {
  const app = copyApp('react-19');
  const store = readFileSync(join(app, 'src/store.ts'), 'utf8');
  writeFiles(app, { 'src/store.ts': `${store}\nAddTodo.run('First');\nAddTodo.run('Second');` });
  editFile(join(app, 'src/main.tsx'), 'import ', "import './store';\nimport ");
  const page = await open(await serveInDevelopment(app));
  await shows(page, 'Second');
  const rows = await openRows(page, 'AddTodo');
  await expect.poll(() => rows.count()).toBe(2);
  await travelTo(page, rows.first());
  await expect.poll(() => page.locator('#root label').allTextContents()).toEqual(['First']);
});

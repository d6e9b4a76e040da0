import { existsSync, readFileSync } from 'node:fs';
import { basename, join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { copyApp } from './support/apps.js';
import { anchorsOf, examplesOf, pages, relativeLinksOf } from './support/markdown.js';
import { npx, projectRoot } from './support/run.js';

/** The template's settings, but an example may declare what it goes on not to use. */
const TSCONFIG = {
  extends: './tsconfig.app.json',
  compilerOptions: { strict: true, noUnusedLocals: false, types: ['vite/client', 'node'] },
  include: ['examples'],
};

function appWithExamples() {
  const files = pages.flatMap((page) =>
    Object.entries(examplesOf(page)).map(([name, code]) => [
      `examples/${basename(page, '.md')}/${name}`,
      code,
    ]),
  );
  return copyApp('react-19', { ...Object.fromEntries(files), 'tsconfig.json': TSCONFIG });
}

it('compiles every example against the packed package', async () => {
  const compiled = await npx(appWithExamples(), 'tsc', '--listFiles');
  for (const page of pages) {
    for (const name of Object.keys(examplesOf(page))) {
      expect(compiled).toContain(`${basename(page, '.md')}/${name}`);
    }
  }
  expect(compiled).toContain('README/App.tsx');
});

it('passes the tests that the page on testing shows', async () => {
  const app = copyApp('react-19', {
    ...examplesOf('docs/testing.md'),
    'vitest.config.js': "export default { test: { include: ['line-*.ts'] } };",
  });
  const results = JSON.parse(await npx(app, 'vitest', 'run', '--reporter=json'));
  expect(results.numPassedTests).toBeGreaterThan(0);
  expect(results.numPassedTests).toBe(results.numTotalTests);
});

it("the recipes are the kanban example's own files, which its browser test runs", () => {
  const recipes = Object.entries(examplesOf('docs/recipes.md'));
  expect(recipes).toHaveLength(4);
  for (const [name, code] of recipes)
    expect(code).toBe(
      `// ${name}\n${readFileSync(join(projectRoot, 'examples/kanban', name), 'utf8')}`,
    );
});

it.each(pages)('links from %s only to files and headings that exist', (page) => {
  const broken = relativeLinksOf(page).filter((link) => {
    const [path, anchor] = link.split('#');
    const target = path ? posix.join(posix.dirname(page), path) : page;
    if (!existsSync(join(projectRoot, target))) return true;
    return anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor);
  });
  expect(broken).toEqual([]);
});

it('lists every page in the README', () => {
  expect(relativeLinksOf('README.md')).toEqual(expect.arrayContaining(pages.slice(1)));
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { copyApp } from './support/apps.js';
import { listFiles } from './support/files.js';
import { npx, projectRoot } from './support/run.js';

// `npm run typecheck` runs test/types against the source, where any error satisfies a directive.
// Here they meet the packed declarations, and each error must be the one that is quoted.

const DIRECTIVE = /(?<=\/[/*] )@ts-expect-error (.*?)(?= \*\/|$)/;
const ERROR = /^types\/(.+?)\((\d+),\d+\): error (.*(?:\n .*)*)/gm;

const TSCONFIG = {
  extends: './tsconfig.app.json',
  compilerOptions: { strict: true, noErrorTruncation: true },
  include: ['types'],
};

it('refuses each wrong use of the API for the right reason, and nothing else', async () => {
  const folder = join(projectRoot, 'test/types');
  const files = { 'tsconfig.json': TSCONFIG };
  const expected = {};
  for (const name of listFiles(folder)) {
    const lines = readFileSync(join(folder, name), 'utf8').split('\n');
    for (const [index, line] of lines.entries()) {
      const quoted = DIRECTIVE.exec(line)?.[1];
      if (!quoted) continue;
      expected[`${name}:${index + 2}`] = expect.stringContaining(quoted);
    }
    files[`types/${name}`] = lines.map((line) => line.replace(DIRECTIVE, '')).join('\n');
  }

  const printed = await npx(copyApp('react-19', files), 'tsc').catch((error) => error.message);
  const found = {};
  for (const [, name, line, text] of printed.matchAll(ERROR)) found[`${name}:${line}`] ??= text;
  expect(Object.keys(expected).length).toBeGreaterThan(0);
  expect(found).toEqual(expected);
});

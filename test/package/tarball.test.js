import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';
import { join, posix } from 'node:path';
import { expect, inject, it } from 'vitest';
import { packageFolder } from './support/apps.js';
import { listFiles, readJson } from './support/files.js';
import { npx, projectRoot } from './support/run.js';

const read = (name) => readFileSync(join(packageFolder(), name), 'utf8');
const files = () => listFiles(packageFolder()).filter((name) => !name.startsWith('node_modules/'));
const modules = () =>
  files().filter((name) =>
    /^dist\/(core|recorder|report|inspector-overlay|cli|playwright)\/.*\.js$/.test(name),
  );

it('is clean by publint', async () => {
  const printed = await npx(projectRoot, 'publint', 'run', inject('tarball'), '--strict');
  expect(printed).toContain('All good');
});

it('has types that resolve, by attw', async () => {
  const printed = await npx(projectRoot, 'attw', inject('tarball'));
  expect(printed).toContain('dataflow-kit/channel/react');
});

it('holds the library, the extension and the schema, and no more', () => {
  const library =
    /^dist\/(core|recorder|report|inspector-overlay|cli|playwright|_virtual)\/.*\.(js|js\.map|d\.ts)$/;
  const extension = /^dist\/extension(-firefox)?\/.*\.(js|css|html|json|png)$/;
  const forRequire = /^dist\/.*\.(cjs|d\.cts)$/;
  const rest = files().filter(
    (name) => ![library, extension, forRequire].some((kind) => kind.test(name)),
  );
  expect(rest.sort()).toEqual(['LICENSE', 'README.md', 'docs/report.schema.json', 'package.json']);
  expect(files()).toContain('dist/extension/manifest.json');
  expect(files().filter((name) => read(name).includes(join(projectRoot, 'core')))).toEqual([]);
});

it('depends on just the packages that it imports', () => {
  const { dependencies, peerDependencies } = readJson(packageFolder(), 'package.json');
  const IMPORT =
    /(?:^import |^(?:import|export) .* from |\bimport\()"((?:@[\w-]+\/)?\w[\w-]*)["/]/gm;
  const imported = modules().flatMap((name) =>
    [...read(name).matchAll(IMPORT)].map(([, id]) => id),
  );
  expect(new Set(imported)).toEqual(new Set(Object.keys({ ...dependencies, ...peerDependencies })));
});

it("starts the entry points that hold components with 'use client', and no others", () => {
  const { exports } = readJson(packageFolder(), 'package.json');
  const forClients = Object.entries(exports)
    .filter(([, targets]) => targets.default && read(targets.default).startsWith('"use client"'))
    .map(([path]) => path);
  expect(forClients).toEqual([
    './react',
    './channel/react',
    './inspector',
    './inspector/production',
  ]);
});

it('has a source map, with the real source in it, for each module that has code', () => {
  const CODE_LINE = /^(?!import |export \{|"use client"|\/\/)./m;
  const withCode = modules().filter(
    (name) => !name.endsWith('.css.js') && CODE_LINE.test(read(name)),
  );
  expect(withCode).toContain('dist/core/actions/flow.js');
  for (const name of withCode) {
    expect(read(name)).toContain(`//# sourceMappingURL=${posix.basename(name)}.map`);
    const { sources, sourcesContent, ignoreList, x_google_ignoreList } = JSON.parse(
      read(`${name}.map`),
    );
    expect(ignoreList ?? x_google_ignoreList, name).toEqual([...sources.keys()]);
    const originals = sources.map((source) => join(projectRoot, posix.dirname(name), source));
    expect(sourcesContent, name).toEqual(originals.map((file) => readFileSync(file, 'utf8')));
  }
});

it('maps a place in a module to the same place in its source', () => {
  const name = 'dist/core/actions/data-flow.js';
  const payload = JSON.parse(read(`${name}.map`));
  const lines = read(name).split('\n');
  const line = lines.findIndex((text) => text.startsWith('function createDataFlow'));
  const { originalLine } = new SourceMap(payload).findEntry(line, 'function '.length);
  expect(payload.sourcesContent[0].split('\n')[originalLine]).toContain('function createDataFlow');
});

import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';

const root = join(import.meta.dirname, '../../..');

const REFUSED = {
  'report/first.ts': ["import './second.js';", 'import each other'],
  'report/second.ts': ["export type { First } from './first.js';", 'import each other'],
  'cli/left/a.ts': ["import '../right/a.js';", 'cli/left and cli/right import each other'],
  'cli/right/b.ts': ["void import('../left/b.js');", 'cli/right and cli/left import each other'],
  'recorder/values/up.ts': [
    "export type Up = import('../history/entry.js').Entry;",
    'recorder/values may not import recorder/history',
  ],
  'extension/aside.ts': ["import '../cli/right/a.js';", 'extension may not import cli'],
  'report/inside.ts': ["import '../core/state/node.js';", 'through core/tooling.ts'],
  'report/outside.ts': ["import '../examples/app.js';", 'no part of it'],
  'inspector-overlay/views/live.ts': ["import '../../core/tooling.js';", 'never a live store'],
  'recorder/sources/hook.ts': ["import 'react';", 'may import React'],
  'core/state/schema.ts': ["import 'valibot';", 'Zustand alone'],
};

const ALLOWED = {
  'core/state/node.ts': "import 'zustand/vanilla';",
  'core/react/hook.ts': "import 'react';",
  'core/tooling.ts': "import './state/node.js';",
  'recorder/history/entry.ts': "import '../../core/tooling.js';",
  'cli/left/b.ts': "import '../../recorder/history/entry.js';",
  'cli/right/a.ts': "import 'node:fs';",
  'test/any.js': "import '../core/state/node.js';",
};

let diagnostics;

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), 'dataflow-layout-'));
  const { jsPlugins, rules } = JSON.parse(readFileSync(join(root, '.oxlintrc.json'), 'utf8'));
  const config = {
    jsPlugins: jsPlugins.map((path) => join(root, path)),
    categories: { correctness: 'off' },
    rules: Object.fromEntries(Object.entries(rules).filter(([name]) => name.startsWith('layout/'))),
  };
  const files = { ...ALLOWED, ...REFUSED, '.oxlintrc.json': JSON.stringify(config) };
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), Array.isArray(content) ? content[0] : content);
  }
  const linter = join(root, 'node_modules/oxlint/bin/oxlint');
  const { stdout } = spawnSync(process.execPath, [linter, '--format', 'json'], { cwd: folder });
  rmSync(folder, { recursive: true });
  ({ diagnostics } = JSON.parse(stdout));
}, 60_000);

const messagesFor = (path) =>
  diagnostics.filter(({ filename }) => filename === path).map(({ message }) => message);

test.each(Object.entries(REFUSED))('the linter refuses the import in %s', (path, [, reason]) => {
  expect(messagesFor(path)).toEqual([expect.stringContaining(reason)]);
});

test('the linter allows imports that follow the layout', () => {
  expect(Object.keys(ALLOWED).flatMap(messagesFor)).toEqual([]);
});

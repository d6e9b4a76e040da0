import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../../..');
const PATH = /`((?:core|recorder|report|inspector-overlay|extension|cli|scripts|test)\/[\w./-]*)`/g;

test.each(['CONTRIBUTING.md', 'docs/architecture.md', 'docs/private-names.md'])(
  'every file and folder that %s names exists',
  (page) => {
    const paths = [...readFileSync(join(root, page), 'utf8').matchAll(PATH)].map(
      ([, path]) => path,
    );
    expect(paths.length).toBeGreaterThan(5);
    expect(paths.filter((path) => !existsSync(join(root, path)))).toEqual([]);
  },
);

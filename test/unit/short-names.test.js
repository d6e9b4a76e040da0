import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { INTERNAL_NAMES } from '../../scripts/vite/short-names.js';

const root = join(import.meta.dirname, '../..');

function readAll(folder) {
  return readdirSync(join(root, folder), { recursive: true })
    .filter((name) => /\.(tsx?|txt)$/.test(name))
    .map((name) => readFileSync(join(root, folder, name), 'utf8'))
    .join('\n')
    .replace(/\/\*[^]*?\*\/|\/\/ .*/g, '');
}

const found = (text, pattern) => INTERNAL_NAMES.filter((name) => pattern(name).test(text));
const asMember = (name) => new RegExp(`\\w\\??\\.${name}\\b|\\{[\\w, ]* ${name}\\b[\\w, ]*\\} =`);

test('each name that the build shortens is a member in core', () => {
  expect(found(readAll('core'), asMember)).toEqual(INTERNAL_NAMES);
});

test.each(['inspector-overlay', 'extension'])(
  '%s reads no member that the build shortens',
  (folder) => {
    expect(found(readAll(folder), asMember)).toEqual([]);
  },
);

test('no name that the build shortens is in the public API', () => {
  const asDeclared = (name) => new RegExp(`^ +(\\w+ )*${name}\\b`, 'm');
  expect(found(readAll('test/package/api'), asDeclared)).toEqual([]);
});

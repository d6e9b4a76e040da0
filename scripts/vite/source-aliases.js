import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = new URL('../../', import.meta.url);
const { paths } = JSON.parse(readFileSync(new URL('tsconfig.json', root), 'utf8')).compilerOptions;

/** The package's entry points, each with its source file. tsconfig.json holds the one list. */
export const entryPoints = Object.entries(paths).map(([name, [file]]) => ({
  name,
  file: fileURLToPath(new URL(file, root)),
}));

/** Lets examples and tests import `dataflow-kit` as users do, with no build first. */
export const sourceAliases = entryPoints.map(({ name, file }) => ({
  find: new RegExp(`^${name}$`),
  replacement: file,
}));

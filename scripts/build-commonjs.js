// Node and bundlers can `require` the ES modules. Jest cannot, so it alone gets a CommonJS copy.
// Anybody else would end up with two default flows, one for `import` and one for `require`.

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, posix } from 'node:path';
import { build } from 'vite';

const root = join(import.meta.dirname, '..');
const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Each entry point's ES module, without its extension, as a path within `dist`. */
const ENTRIES = Object.values(exports)
  .filter((targets) => targets.require)
  .map((targets) => posix.relative('dist', targets.default).replace(/\.js$/, ''));

/** Jest could not load these either, so they are part of the copy. */
const ES_MODULES_ONLY = /^(jsondiffpatch|@dmsnell\/diff-match-patch)\b/;

function buildCopyForJest(dist) {
  const entry = Object.fromEntries(ENTRIES.map((name) => [name, join(dist, `${name}.js`)]));
  return build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    build: {
      outDir: join(dist, 'jest'),
      target: 'es2022',
      minify: false,
      reportCompressedSize: false,
      lib: { entry, formats: ['cjs'] },
      rolldownOptions: {
        external: (id) => !isAbsolute(id) && /^[\w@]/.test(id) && !ES_MODULES_ONLY.test(id),
        checks: { bundlerTimings: false },
        onwarn: (warning, warn) => warning.code === 'MODULE_LEVEL_DIRECTIVE' || warn(warning),
        output: {
          entryFileNames: '[name].cjs',
          chunkFileNames: 'parts/[name].cjs',
          dynamicImportInCjs: false,
          strictExecutionOrder: true,
        },
      },
    },
  });
}

/** What `require` finds, and its types. Both lead to the ES module, so there is one of each class. */
function writeRequireTarget(dist, name) {
  const original = `./${posix.basename(name)}.js`;
  const copy = posix.relative(posix.dirname(name), `jest/${name}.cjs`);
  mkdirSync(dirname(join(dist, name)), { recursive: true });
  writeFileSync(
    join(dist, `${name}.cjs`),
    `// Jest cannot require an ES module. The path is in a variable, so that no bundler follows it.
const copyForJest = '${copy}';
const inJest = typeof process === 'object' && process.env.JEST_WORKER_ID !== undefined;
module.exports = inJest ? module.require(copyForJest) : require('${original}');
`,
  );
  writeFileSync(
    join(dist, `${name}.d.cts`),
    `// @ts-ignore Under "node16", TypeScript does not know that an ES module can be required.
export * from '${original}';
`,
  );
}

/** Adds what `require` needs to a library that has been built in `dist`. */
export async function buildCommonJs(dist) {
  await buildCopyForJest(dist);
  for (const name of ENTRIES) writeRequireTarget(dist, name);
}

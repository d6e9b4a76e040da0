import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { build } from 'vite';
import { reportViewer } from './vite/report-viewer.js';
import { entryPoints } from './vite/source-aliases.js';

const root = join(import.meta.dirname, '..');
const COMMAND = 'inspector-overlay/report/command-line/main';
/** What the `production` condition gives in place of the inspector. */
const DISABLED_INSPECTOR = 'inspector-overlay/disabled';

const isPackage = (id) => !isAbsolute(id) && /^(?!virtual:)[\w@]/.test(id);

/** One module for each source file, so that a user's bundler can leave out whole files. */
async function buildModules(outDir) {
  await build({
    root,
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    plugins: [reportViewer()],
    oxc: { jsx: { development: false } },
    build: {
      outDir,
      emptyOutDir: true,
      target: 'es2022',
      minify: false,
      cssMinify: true,
      sourcemap: true,
      reportCompressedSize: false,
      lib: {
        entry: [
          ...entryPoints.map(({ file }) => file),
          ...[COMMAND, DISABLED_INSPECTOR].map((name) => join(root, `${name}.ts`)),
        ],
        formats: ['es'],
      },
      rolldownOptions: {
        external: isPackage,
        checks: { bundlerTimings: false },
        onwarn(warning, warn) {
          // With one output file for each module, 'use client' does stay where it is.
          if (warning.code !== 'MODULE_LEVEL_DIRECTIVE') warn(warning);
        },
        output: { preserveModules: true, preserveModulesRoot: root, entryFileNames: '[name].js' },
      },
    },
  });
  chmodSync(join(outDir, `${COMMAND}.js`), 0o755);
}

function buildDeclarations(outDir) {
  const { bin } = JSON.parse(
    readFileSync(join(root, 'node_modules/typescript/package.json'), 'utf8'),
  );
  const compiler = join(root, 'node_modules/typescript', bin.tsc);
  execFileSync(process.execPath, [compiler, '-p', 'tsconfig.build.json', '--outDir', outDir], {
    cwd: root,
    stdio: 'inherit',
  });
}

/** Writes the library to `outDir`, in place of what is there. */
export async function buildLibrary(outDir) {
  await buildModules(outDir);
  buildDeclarations(outDir);
}

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'vite';
import { inlineScripts } from '../../scripts/vite/inline-scripts.js';
import { sourceAliases } from '../../scripts/vite/source-aliases.js';
import { projectRoot } from '../support/serve.js';

/**
 * Bundles a script of `node/` for production, peers included, as an app's build would. Returns a
 * function that runs it in a fresh process, so that no side warms or litters another's engine.
 */
export async function prepareScript(name) {
  const outDir = join(projectRoot, 'node_modules/.cache/dataflow-kit/bench', name);
  await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    resolve: { alias: sourceAliases },
    plugins: [inlineScripts()],
    build: {
      outDir,
      emptyOutDir: true,
      minify: false,
      target: 'es2022',
      lib: { entry: join(import.meta.dirname, `node/${name}.js`), formats: ['es'] },
      rolldownOptions: { output: { entryFileNames: 'main.mjs', chunkFileNames: '[name].mjs' } },
    },
  });
  return (input) => {
    const args = [
      '--expose-gc',
      '--max-old-space-size=8192',
      join(outDir, 'main.mjs'),
      JSON.stringify(input),
    ];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  };
}

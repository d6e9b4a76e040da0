import { gzipSync } from 'node:zlib';
import { build } from 'vite';

/**
 * Bundles a module for production, as an app's build would, without React. Returns its minified
 * code and the size of that gzipped.
 */
export async function bundle(code, config) {
  const entry = `${config.root}/measured-entry.js`;
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { development: false } },
    ...config,
    plugins: [
      {
        name: 'entry',
        enforce: 'pre',
        resolveId: (id) => (id === entry ? id : null),
        load: (id) => (id === entry ? code : null),
      },
      ...(config.plugins ?? []),
    ],
    build: {
      write: false,
      target: 'es2022',
      lib: { entry, formats: ['es'] },
      rolldownOptions: {
        external: /^react(-dom)?($|\/)/,
        output: { minify: true, comments: false },
      },
    },
  });
  const text = output.map((file) => file.code ?? '').join('\n');
  return { text, bytes: gzipSync(text, { level: 9 }).length };
}

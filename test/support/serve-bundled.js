import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build, preview } from 'vite';
import { reportViewer } from '../../scripts/vite/report-viewer.js';
import { sourceAliases } from '../../scripts/vite/source-aliases.js';

/**
 * Builds one HTML page and serves the result. A suite that loads it many times is far quicker
 * this way than with the dev server's hundreds of modules. `url` is the page's own.
 */
export async function serveBundled(file, { mode = 'development', headers = {} } = {}) {
  const root = dirname(file);
  const outDir = mkdtempSync(join(tmpdir(), 'dataflow-bundled-'));
  const config = { configFile: false, root, mode, logLevel: 'error' };
  // Vite takes the NODE_ENV of the pages from its own, not from `mode`.
  const outerMode = process.env.NODE_ENV;
  process.env.NODE_ENV = mode;
  try {
    await build({
      ...config,
      resolve: { alias: sourceAliases },
      plugins: [reportViewer()],
      build: { outDir, minify: mode === 'production', rolldownOptions: { input: file } },
    });
  } finally {
    process.env.NODE_ENV = outerMode;
  }
  const server = await preview({
    ...config,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0, headers },
  });
  return {
    url: server.resolvedUrls.local[0] + file.slice(root.length + 1),
    outDir,
    async close() {
      await server.close();
      rmSync(outDir, { recursive: true, force: true });
    },
  };
}

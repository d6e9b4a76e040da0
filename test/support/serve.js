import { mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createServer } from 'vite';
import { inlineScripts } from '../../scripts/vite/inline-scripts.js';
import { sourceAliases } from '../../scripts/vite/source-aliases.js';

export const projectRoot = join(import.meta.dirname, '../..');

async function listen(config) {
  // A cache of its own, so that servers that run side by side do not reload each other's pages.
  const cacheDir = mkdtempSync(join(projectRoot, 'node_modules/.vite-test-'));
  // Vitest sets NODE_ENV to "test", which Vite would hand on to the pages.
  process.env.NODE_ENV = 'development';
  const server = await createServer({
    ...config,
    cacheDir,
    logLevel: 'warn',
    server: { host: '127.0.0.1', port: 0, watch: null, hmr: false, ...config.server },
  });
  await server.listen();
  return {
    url: server.resolvedUrls.local[0],
    async close() {
      await server.close();
      rmSync(cacheDir, { recursive: true, force: true });
    },
  };
}

/** Serves the demo and its API on a free port. `url` ends in a slash. */
export function serveExamples() {
  return listen({ configFile: join(projectRoot, 'examples/vite.config.js') });
}

/** Serves a folder of HTML pages whose scripts import `dataflow-kit` from source. */
export function serveFolder(root, config = {}) {
  return listen({
    configFile: false,
    root,
    resolve: { alias: sourceAliases },
    ...config,
    plugins: [inlineScripts(), ...(config.plugins ?? [])],
  });
}

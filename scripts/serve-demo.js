import { join } from 'node:path';
import { installMissing } from './install-missing.js';

function readPort(text = '5173') {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new Error(`PORT is "${text}", which is not a number from 0 to 65535. Correct or unset it.`);
}

/** Installs what is missing, then serves the demo on PORT or the next free port after it. */
export async function serveDemo() {
  const port = readPort(process.env.PORT || undefined);
  installMissing();
  // The inspector is switched off in production, whatever the shell has set for other projects.
  process.env.NODE_ENV = 'development';
  const { createServer } = await import('vite');
  const server = await createServer({
    configFile: join(import.meta.dirname, '../examples/vite.config.js'),
    clearScreen: false,
    server: { port },
  });
  await server.listen();
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

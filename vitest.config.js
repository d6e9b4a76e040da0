import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { ensureChromium, QUIET_FLAGS } from './scripts/chromium.js';
import { reportViewer } from './scripts/vite/report-viewer.js';
import { sourceAliases } from './scripts/vite/source-aliases.js';

const executablePath = await ensureChromium();

/** Projects run one after another, so that the browser tests have the machine to themselves. */
function project(name, groupOrder, test) {
  const include = [`test/${name}/**/*.test.{js,jsx}`];
  return { extends: true, test: { name, include, sequence: { groupOrder }, ...test } };
}

const endToEnd = {
  fileParallelism: false,
  testTimeout: 120_000,
  hookTimeout: 240_000,
  expect: { poll: { timeout: 20_000 } },
};

export default defineConfig({
  plugins: [reportViewer()],
  resolve: { alias: sourceAliases },
  optimizeDeps: {
    entries: ['test/react/**/*.test.jsx'],
    include: ['react/jsx-dev-runtime', 'react-dom/client', 'react-dom/server'],
  },
  test: {
    projects: [
      project('unit', 0, { testTimeout: 60_000, execArgv: ['--expose-gc'] }),
      project('react', 1, {
        testTimeout: 60_000,
        fileParallelism: false,
        browser: {
          enabled: true,
          headless: true,
          screenshotFailures: false,
          provider: playwright({ launchOptions: { executablePath, args: QUIET_FLAGS } }),
          instances: [{ browser: 'chromium' }],
        },
      }),
      project('browser', 2, endToEnd),
      project('package', 3, {
        ...endToEnd,
        testTimeout: 300_000,
        hookTimeout: 600_000,
        globalSetup: 'test/package/support/install.js',
      }),
    ],
  },
});

import { availableParallelism } from 'node:os';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { QUIET_FLAGS } from './scripts/chromium.js';
import { reportViewer } from './scripts/vite/report-viewer.js';
import { sourceAliases } from './scripts/vite/source-aliases.js';

/** It runs only if its project has tests to run, so the Node tests need no browser. */
const FIND_CHROMIUM = 'test/support/find-chromium.js';

const launchOptions = {
  args: QUIET_FLAGS,
  get executablePath() {
    return process.env.CHROME_PATH;
  },
};

/** Groups run one after another, the quickest first. The files of a group run side by side. */
function project(name, groupOrder, test) {
  const include = [`test/${name}/**/*.test.{js,jsx}`];
  return { extends: true, test: { name, include, sequence: { groupOrder }, ...test } };
}

const endToEnd = {
  // The product runs in the browser, so files can share a process and load Playwright once.
  isolate: false,
  globalSetup: FIND_CHROMIUM,
  testTimeout: 120_000,
  hookTimeout: 240_000,
};

export default defineConfig({
  plugins: [reportViewer()],
  resolve: { alias: sourceAliases },
  optimizeDeps: {
    entries: ['test/react/**/*.test.jsx'],
    include: ['react/jsx-dev-runtime', 'react-dom/client', 'react-dom/server'],
  },
  test: {
    // Vitest would leave one core free. A browser keeps more than one busy, hence the limit.
    maxWorkers: Math.min(availableParallelism(), 6),
    expect: { poll: { timeout: 20_000 } },
    projects: [
      project('unit', 0, { testTimeout: 60_000, execArgv: ['--expose-gc'] }),
      project('react', 1, {
        testTimeout: 60_000,
        fileParallelism: false,
        globalSetup: FIND_CHROMIUM,
        setupFiles: 'test/support/patient-queries.js',
        browser: {
          enabled: true,
          headless: true,
          screenshotFailures: false,
          provider: playwright({ launchOptions }),
          instances: [{ browser: 'chromium' }],
        },
      }),
      project('browser', 2, endToEnd),
      project('package', 2, {
        ...endToEnd,
        testTimeout: 300_000,
        hookTimeout: 600_000,
        globalSetup: [FIND_CHROMIUM, 'test/package/support/install.js'],
      }),
    ],
  },
});

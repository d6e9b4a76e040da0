import { availableParallelism } from 'node:os';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { QUIET_FLAGS } from './scripts/chromium.js';
import { inlineScripts } from './scripts/vite/inline-scripts.js';
import { sourceAliases } from './scripts/vite/source-aliases.js';
import { realFirefox } from './test/support/drivers/firefox-provider.js';
import { portableTests } from './test/support/portable-tests.js';

/** It runs only if its project has tests to run, so the Node tests need no browser. */
const FIND_BROWSERS = 'test/support/find-browsers.js';

const STORE_TESTS = ['test/unit/core', 'test/react/core']
  .flatMap(portableTests)
  .filter((file) => !file.includes('server-rendering'));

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
  globalSetup: FIND_BROWSERS,
  testTimeout: 120_000,
  hookTimeout: 240_000,
};

export default defineConfig({
  plugins: [inlineScripts()],
  resolve: { alias: sourceAliases },
  optimizeDeps: {
    entries: ['test/react/**/*.test.jsx', ...STORE_TESTS],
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
        globalSetup: FIND_BROWSERS,
        setupFiles: 'test/support/patient-queries.js',
        browser: {
          enabled: true,
          headless: true,
          screenshotFailures: false,
          provider: playwright({ launchOptions }),
          instances: [{ browser: 'chromium' }],
        },
      }),
      project('firefox', 2, {
        include: STORE_TESTS,
        testTimeout: 60_000,
        fileParallelism: false,
        globalSetup: FIND_BROWSERS,
        setupFiles: 'test/support/patient-queries.js',
        browser: {
          enabled: true,
          headless: true,
          screenshotFailures: false,
          provider: realFirefox(),
          instances: [{ browser: 'firefox' }],
        },
      }),
      project('browser', 3, endToEnd),
      project('package', 3, {
        ...endToEnd,
        testTimeout: 300_000,
        hookTimeout: 600_000,
        globalSetup: [FIND_BROWSERS, 'test/package/support/install.js'],
      }),
    ],
  },
});

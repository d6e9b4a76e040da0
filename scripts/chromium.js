import { execFileSync } from 'node:child_process';
import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Branded Chrome is left out: it ignores `--load-extension`. */
const NAMES = ['chromium', 'chromium-browser', 'chromium.exe'];

/** Chromium reads only the last `--disable-features`, so ours has to repeat Playwright's. */
const DISABLED_BY_PLAYWRIGHT = [
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'SuppressFullscreenFromUnfocusedView',
  'TcpPortRandomizationWin',
  'ThirdPartyStoragePartitioning',
  'msEdgeUpdateLaunchServicesPreferredVersion',
  'msForceBrowserSignIn',
];

/**
 * For each new window, Chromium loads the address bar's pop-ups and starts a spare process. No test
 * uses them, and they cost more than a test's own page.
 */
const UNUSED_FEATURES = [
  'SpareRendererForSitePerProcess',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'WebUIOmniboxPopup',
];

/** Keeps a test browser from calling home, and from work that nobody sees. */
export const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  `--disable-features=${[...DISABLED_BY_PLAYWRIGHT, ...UNUSED_FEATURES].join(',')}`,
];

function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

async function findChromium() {
  const chosen = process.env.CHROME_PATH;
  if (chosen) {
    if (isProgram(chosen)) return chosen;
    throw new Error(`CHROME_PATH is "${chosen}", which is not a program. Correct it or unset it.`);
  }
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const { chromium } = await import('playwright');
  return [...onPath, chromium.executablePath()].find(isProgram);
}

function installChromium() {
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.log('No Chromium in CHROME_PATH or on PATH. Installing it with apt.');
    execFileSync('apt-get', ['update'], options);
    execFileSync('apt-get', ['install', '--yes', 'chromium'], options);
  } else {
    console.log("No Chromium in CHROME_PATH or on PATH. Downloading Playwright's.");
    const cli = join(import.meta.dirname, '../node_modules/playwright/cli.js');
    execFileSync(process.execPath, [cli, 'install', '--no-shell', 'chromium'], options);
  }
}

/** The path of a Chromium that can load extensions. Installs one if there is none. */
export async function ensureChromium() {
  const found = await findChromium();
  if (found) return found;
  const advice = 'Install Chromium or Chrome for Testing, and set CHROME_PATH to it.';
  try {
    installChromium();
  } catch (cause) {
    throw new Error(`Chromium could not be installed. ${advice}`, { cause });
  }
  const installed = await findChromium();
  if (!installed) throw new Error(`Chromium was installed but cannot be found. ${advice}`);
  return installed;
}

import {
  canUseApt,
  chosenProgram,
  ensureProgram,
  findOnPath,
  installWithApt,
  installWithPlaywright,
  isProgram,
} from './programs.js';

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

async function findChromium() {
  const own = chosenProgram('CHROME_PATH') ?? findOnPath(NAMES);
  return own ?? [(await import('playwright')).chromium.executablePath()].find(isProgram);
}

/** The path of a Chromium that can load extensions. Installs one if there is none. */
export function ensureChromium() {
  return ensureProgram({
    name: 'Chromium',
    find: findChromium,
    install: () =>
      canUseApt() ? installWithApt('chromium') : installWithPlaywright('--no-shell', 'chromium'),
    advice: 'Install Chromium or Chrome for Testing, and set CHROME_PATH to it.',
  });
}

import {
  canUseApt,
  chosenProgram,
  ensureProgram,
  findOnPath,
  installWithApt,
  installWithPlaywright,
  isProgram,
} from './programs.js';

const ON_A_MAC = '/Applications/Firefox.app/Contents/MacOS/firefox';

async function findFirefox() {
  const own =
    chosenProgram('FIREFOX_PATH') ?? findOnPath(['firefox-esr', 'firefox', 'firefox.exe']);
  return own ?? [ON_A_MAC, (await import('playwright')).firefox.executablePath()].find(isProgram);
}

/** The path of a Firefox. Installs one if there is none. */
export function ensureFirefox() {
  return ensureProgram({
    name: 'Firefox',
    find: findFirefox,
    install: () => (canUseApt() ? installWithApt('firefox-esr') : installWithPlaywright('firefox')),
    advice: 'Install Firefox 153 or later, and set FIREFOX_PATH to it.',
  });
}

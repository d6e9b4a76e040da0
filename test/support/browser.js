import { chromium } from 'playwright';
import { ensureChromium, QUIET_FLAGS } from '../../scripts/chromium.js';

export async function launchBrowser() {
  return chromium.launch({ executablePath: await ensureChromium(), args: QUIET_FLAGS });
}

/** Collects a page's uncaught errors, for a test to check that there were none. */
export function collectPageErrors(page) {
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? String(error)));
  return errors;
}

import { ensureChromium } from '../../scripts/chromium.js';
import { ensureFirefox } from '../../scripts/firefox.js';

/** Vitest's global setup for each project that starts a browser. */
export default async function setUp() {
  process.env.CHROME_PATH = await ensureChromium();
  process.env.FIREFOX_PATH = await ensureFirefox();
}

// Draws the extension's PNG icons from icon.svg. Run it after changing that file.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright';
import { ensureChromium, QUIET_FLAGS } from './chromium.js';

const root = join(import.meta.dirname, '..');
const { icons } = JSON.parse(readFileSync(join(root, 'manifest.json'), 'utf8'));
const drawing = readFileSync(join(root, 'extension/icons/icon.svg'), 'utf8');

const browser = await chromium.launch({
  executablePath: await ensureChromium(),
  args: QUIET_FLAGS,
});
const page = await browser.newPage();
for (const [name, file] of Object.entries(icons)) {
  const size = Number(name);
  // The Chrome Web Store asks for 96 pixels of artwork in the middle of the largest icon.
  const margin = size === 128 ? 16 : 0;
  await page.setViewportSize({ width: size, height: size });
  await page.setContent(`<style>body{margin:${margin}px}svg{display:block}</style>${drawing}`);
  await page.screenshot({ path: join(root, file), omitBackground: true });
}
await browser.close();

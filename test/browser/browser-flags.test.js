import { chromium } from 'playwright';
import { expect, onTestFinished, test } from 'vitest';
import { ensureChromium, QUIET_FLAGS } from '../../scripts/chromium.js';

test('the test browser disables all that Playwright does, and loads no page of its own', async () => {
  const executablePath = await ensureChromium();
  const server = await chromium.launchServer({
    executablePath,
    args: QUIET_FLAGS,
    host: '127.0.0.1',
  });
  onTestFinished(() => server.close());
  const [byPlaywright, inForce] = server
    .process()
    .spawnargs.filter((flag) => flag.startsWith('--disable-features='))
    .map((flag) => flag.split('=')[1].split(','));
  expect(inForce).toEqual(expect.arrayContaining(byPlaywright));

  const browser = await chromium.connect(server.wsEndpoint());
  const page = await browser.newPage();
  await page.setContent('<button>Ready</button>');
  await page.getByRole('button').click();
  const session = await browser.newBrowserCDPSession();
  const { targetInfos } = await session.send('Target.getTargets', { filter: [{}] });
  expect(targetInfos.filter(({ url }) => url.startsWith('chrome://'))).toEqual([]);
});

import { setTimeout as pause } from 'node:timers/promises';
import { chromium } from 'playwright';
import { ensureChromium, QUIET_FLAGS } from '../../scripts/chromium.js';
import { builtExtension } from './built-extension.js';

// Makes Playwright list DevTools windows among its pages.
process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';

const DATAFLOW_PANEL = { title: 'DataFlow', file: '/extension/panel/panel.html' };
const PANEL_SIZE = { width: 1200, height: 720 };

async function waitFor(what, find) {
  const deadline = Date.now() + 60_000;
  while (Date.now() < deadline) {
    const found = await find();
    if (found) return found;
    await pause(50);
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** Runs in the DevTools window. False until the extension has added its panel. */
async function selectPanel(title) {
  const { DockController, InspectorView } =
    await globalThis.importFromDevTools('./ui/legacy/legacy.js');
  const view = InspectorView.InspectorView.maybeGetInspectorViewInstance();
  const isWanted = (id) => id.startsWith('chrome-extension://') && id.endsWith(title);
  const id = view?.tabbedPane.tabIds().find(isWanted);
  if (!id) return false;
  // Docked, the panel would get only a narrow strip of the window.
  DockController.DockController.instance().setDockSide('undocked');
  await view.showPanel(id);
  return true;
}

/** Opens the DevTools window on its Console. */
export async function openConsole(context, page) {
  const known = new Set(context.pages());
  const pageSession = await context.newCDPSession(page);
  const { targetInfo } = await pageSession.send('Target.getTargetInfo');
  await pageSession.detach();
  const session = await context.browser().newBrowserCDPSession();
  await session.send('Target.openDevTools', { targetId: targetInfo.targetId, panelId: 'console' });
  await session.detach();

  const devtools = await waitFor('the DevTools window', () =>
    context.pages().find((other) => !known.has(other) && other.url().startsWith('devtools://')),
  );
  await devtools.waitForLoadState();
  return devtools;
}

/** Brings an extension's panel to the front, in a window that `openDevTools` has opened. */
export function showPanel(devtools, title = DATAFLOW_PANEL.title) {
  return waitFor(`the ${title} tab`, () => devtools.evaluate(selectPanel, title));
}

/** The last argument names another extension's panel: its title, and how the address of its page ends. */
export async function openDevTools(context, page, which) {
  return openPanelIn(await openConsole(context, page), which);
}

/** The second half of `openDevTools`, for a window that `openConsole` has opened. */
export async function openPanelIn(devtools, { title, file } = DATAFLOW_PANEL) {
  // As text, because Vitest rewrites every `import()` that it can see.
  await devtools.evaluate('void (globalThis.importFromDevTools = (path) => import(path))');
  await showPanel(devtools, title);
  await devtools.setViewportSize(PANEL_SIZE);
  const panel = await waitFor(`the ${title} panel`, () =>
    devtools.frames().find((frame) => frame.url().endsWith(file)),
  );
  await panel.waitForLoadState();
  return { devtools, panel };
}

/**
 * Starts Chromium with the built extension. `openDevTools(page)` opens the real DevTools window on
 * the DataFlow panel, and gives that window as `devtools` and the panel's frame as `panel`.
 * `extensionsBefore` and `extensionsAfter` are the folders of other extensions to load.
 */
export async function launchWithExtension(options = {}) {
  const { extensionsBefore = [], extensionsAfter = [], args = [], ...contextOptions } = options;
  const extensions = [...extensionsBefore, await builtExtension(), ...extensionsAfter];
  // With no folder named, Playwright makes a temporary profile and removes it on close.
  const context = await chromium.launchPersistentContext('', {
    executablePath: await ensureChromium(),
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache'],
    args: [...QUIET_FLAGS, `--load-extension=${extensions.join(',')}`, ...args],
    ...contextOptions,
  });
  return {
    context,
    openDevTools: (page) => openDevTools(context, page),
    close: () => context.close(),
  };
}

/** Opens `url`, then DevTools on it. Gives `{ page, panel, devtools, context, close }`. */
export async function openWithDevTools(url, options) {
  const browser = await launchWithExtension(options);
  try {
    const page = await browser.context.newPage();
    await page.goto(url);
    return { ...browser, page, ...(await browser.openDevTools(page)) };
  } catch (error) {
    await browser.close();
    throw error;
  }
}

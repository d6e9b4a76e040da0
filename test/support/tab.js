import { setTimeout as pause } from 'node:timers/promises';
import { collectPageErrors } from './browser.js';
import { openDevTools, showPanel } from './devtools.js';

/** What these methods do outlasts a page load. Pages, their contexts and clocks have some each. */
const LASTING = `addInitScript addLocatorHandler emulateMedia exposeBinding exposeFunction
  grantPermissions install newCDPSession pauseAt route routeFromHAR routeWebSocket
  setDefaultNavigationTimeout setDefaultTimeout setExtraHTTPHeaders setFixedTime setGeolocation
  setOffline setSystemTime setViewportSize`.split(/\s+/);

const EVENTS = `console dialog domcontentloaded download filechooser framenavigated load pageerror
  popup request requestfailed requestfinished response websocket worker`.split(/\s+/);

const STUCK_AFTER_MS = 20_000;

/** How often each page, context or clock has had one of those methods called. */
const lastingChanges = new WeakMap();

function countLastingChanges(target) {
  if (!lastingChanges.has(target)) {
    lastingChanges.set(target, 0);
    for (const name of LASTING.filter((each) => each in target)) {
      const method = target[name].bind(target);
      target[name] = (...args) => {
        lastingChanges.set(target, lastingChanges.get(target) + 1);
        return method(...args);
      };
    }
  }
  return lastingChanges.get(target);
}

/** Runs in a page. */
async function clearStorage() {
  localStorage.clear();
  sessionStorage.clear();
  for (const { name } of await indexedDB.databases()) indexedDB.deleteDatabase(name);
}

/**
 * A browser tab, with its DevTools window once that is opened, that can serve one test after
 * another. A new tab costs four times what loading a page does, and a new DevTools window ten times.
 */
export class Tab {
  #opened;
  #panelUrl;
  #ownChanges = 0;

  constructor(page) {
    this.page = page;
    this.errors = collectPageErrors(page);
    this.#ownChanges = this.#changes();
  }

  get hasDevTools() {
    return this.#opened !== undefined;
  }

  /** False once a test has closed the tab, or changed it in a way that `reset` cannot undo. */
  get isReusable() {
    const isClosed = this.page.isClosed() || this.#opened?.devtools.isClosed();
    return !isClosed && this.#changes() === this.#ownChanges;
  }

  /** Loads the extension's panel afresh, and gives `{ devtools, panel }`. */
  async openPanel() {
    if (this.#opened) {
      await showPanel(this.#opened.devtools);
      await this.#opened.panel.goto(this.#panelUrl);
    } else {
      const before = this.#changes();
      this.#opened = await openDevTools(this.page.context(), this.page);
      this.#panelUrl = this.#opened.panel.url();
      this.#ownChanges += this.#changes() - before;
    }
    return this.#opened;
  }

  /** Unloads the app and the panel, and forgets what they stored. `blankUrl` is on the app's site. */
  async reset(blankUrl) {
    const { page } = this;
    for (const event of EVENTS) page.removeAllListeners(event);
    if (this.#opened) {
      const { panel } = this.#opened;
      await panel.goto(new URL('/manifest.json', this.#panelUrl).href);
      await panel.evaluate(clearStorage);
    }
    await page.goto(blankUrl);
    await page.evaluate(clearStorage);
    await page.context().clearCookies();
    await page.mouse.move(0, 0);
    this.errors = collectPageErrors(page);
  }

  /** Storage is cleared first, since the tabs of a browser with the extension share it. */
  async close() {
    // A frame that is gone, or shows one of Chrome's own pages, has none to clear.
    const frames = [this.page, this.#opened?.panel];
    const cleared = Promise.allSettled(frames.map((frame) => frame?.evaluate(clearStorage)));
    await Promise.race([cleared, pause(STUCK_AFTER_MS, undefined, { ref: false })]);
    await this.page.close();
  }

  #changes() {
    const { page } = this;
    return [page, page.context(), page.clock, this.#opened?.devtools]
      .filter(Boolean)
      .reduce((sum, target) => sum + countLastingChanges(target), 0);
  }
}

// Firefox's real DevTools window, reached from the browser's own privileged scripts.

import assert from 'node:assert/strict';
import { readerOf, scriptOf } from './driven-page.js';
import { until } from './until.js';

/** Runs in the browser's window. */
async function selectPanel() {
  const { require } = ChromeUtils.importESModule(
    'resource://devtools/shared/loader/Loader.sys.mjs',
  );
  const { gDevTools } = require('devtools/client/framework/devtools');
  // The lightest tool, since each takes seconds to load.
  window.toolbox ??= await gDevTools.showToolboxForTab(gBrowser.selectedTab, { toolId: 'options' });
  const { id } = window.toolbox.getAdditionalTools().find(({ label }) => label === 'DataFlow');
  await window.toolbox.selectTool(id);
  window.panelFrame = window.toolbox.doc.getElementById(`toolbox-panel-iframe-${id}`);
}

/** Runs in the browser's window. */
function executeInPanel(script, args) {
  const { browsingContext } = window.panelFrame.contentDocument.querySelector('browser');
  const actor = browsingContext.currentWindowGlobal.getActor('MarionetteCommands');
  return actor.executeScript(script, args, { timeout: 60_000 });
}

/** Runs `code` in the browser's own window, where it can reach DevTools and extensions. */
export async function inBrowserWindow({ send }, code, ...args) {
  await send('Marionette:SetContext', { value: 'chrome' });
  try {
    return await send('WebDriver:ExecuteScript', { script: scriptOf(code), args });
  } finally {
    await send('Marionette:SetContext', { value: 'content' });
  }
}

/** Opens DevTools on the current tab, and gives the DataFlow panel. */
export async function openFirefoxPanel(firefox) {
  await until(() => inBrowserWindow(firefox, selectPanel));
  const reader = readerOf((script, args) => inBrowserWindow(firefox, executeInPanel, script, args));
  const clickFirst = ([element]) => Boolean(element) && !element.disabled && !element.click();
  return {
    ...reader,
    click: (selector, text = '') =>
      until(async () => {
        const clicked = await reader.withAll(selector, text, clickFirst);
        assert.ok(clicked, `The panel has no ${selector} with "${text}".`);
      }),
  };
}

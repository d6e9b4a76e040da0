import type { Connection } from '../../inspector-overlay/protocol/connection.js';
import type { Screenshot } from '../../inspector-overlay/report/format/report.js';
import type { InspectorHost, SourceLocation } from '../../inspector-overlay/views/host.js';
import type { ScreenshotReply, ToContentScript } from '../runtime-messages.js';

const { inspectedWindow, panels } = chrome.devtools;

async function findResource(
  url: string,
): Promise<chrome.devtools.inspectedWindow.Resource | undefined> {
  const resources = await new Promise<chrome.devtools.inspectedWindow.Resource[]>((resolve) =>
    inspectedWindow.getResources(resolve),
  );
  return resources.find((resource) => resource.url === url);
}

/** Reads only what DevTools already holds. The extension never uses the network. */
async function loadText(url: string): Promise<string> {
  const resource = await findResource(url);
  if (!resource) throw new Error(`DevTools has not loaded ${url}.`);
  const [content, encoding] = await new Promise<[string | null, string]>((resolve) =>
    resource.getContent((...answer) => resolve(answer)),
  );
  if (typeof content !== 'string') throw new Error(`DevTools has no content for ${url}.`);
  if (encoding !== 'base64') return content;
  return new TextDecoder().decode(Uint8Array.from(atob(content), (byte) => byte.charCodeAt(0)));
}

/** DevTools maps a place in a script to its original itself, with source maps that only it can load. */
function openSource(_original: SourceLocation, { url, line, column }: SourceLocation): void {
  panels.openResource(url, line - 1, column - 1, () => {});
}

/** The id of a live connection is that of its document. */
async function takeScreenshot(
  connection: Connection,
  secrets: readonly string[],
): Promise<Screenshot> {
  if (!connection.send) throw new Error('That page is no longer open.');
  const reply = await chrome.tabs.sendMessage<ToContentScript, ScreenshotReply>(
    inspectedWindow.tabId,
    { kind: 'screenshot', secrets },
    { documentId: connection.id },
  );
  if ('problem' in reply) throw new Error(reply.problem);
  return reply.screenshot;
}

/** Settings go to the extension's own `localStorage`, the default, which needs no permission. */
export function createPanelHost(themeName: string): InspectorHost {
  return { theme: themeName === 'dark' ? 'dark' : 'light', loadText, openSource, takeScreenshot };
}

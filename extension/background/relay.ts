/* Firefox only. Does for each panel what a panel in Chrome does itself, and keeps nothing. */
import { errorMessage } from '../../recorder/error-message.js';
import type { RelayedAnswer, RelayedCall, RelayedPort } from '../tab/relayed-access.js';
import { directAccess, type TabAccess, type TabEvent } from '../tab/tab-access.js';

type Port = chrome.runtime.Port;

/** Firefox ends a script that is idle for 30 seconds, open ports or not. A call counts as work. */
const STAY_AWAKE_MS = 2000;

/** A content script shares a process with its page, and must not reach other tabs through here. */
const isPanel = (sender: chrome.runtime.MessageSender | undefined): boolean =>
  sender?.url?.startsWith(chrome.runtime.getURL('')) ?? false;

async function answer(request: RelayedCall): Promise<RelayedAnswer> {
  const tab = directAccess(request.tabId);
  try {
    const asked = request.call === 'ask' ? tab.ask(request.message, request.target) : tab.reload();
    return { reply: await asked };
  } catch (error) {
    return { problem: errorMessage(error) };
  }
}

function forward(from: Port, to: Port): void {
  from.onMessage.addListener((message: unknown) => to.postMessage(message));
  from.onDisconnect.addListener(() => to.disconnect());
}

function reportEvents(tab: TabAccess, panel: Port): void {
  const tell = (event: TabEvent): void => panel.postMessage(event);
  const stopListening = tab.listen(tell);
  const timer = setInterval(() => void chrome.runtime.getPlatformInfo(), STAY_AWAKE_MS);
  panel.onDisconnect.addListener(() => {
    stopListening();
    clearInterval(timer);
  });
  // Whatever happened before now went unheard.
  tell({ kind: 'loaded' });
}

chrome.runtime.onMessage.addListener((request: RelayedCall, sender, respond) => {
  if (!isPanel(sender)) return false;
  void answer(request).then(respond);
  return true;
});

chrome.runtime.onConnect.addListener((panel) => {
  if (!isPanel(panel.sender)) return panel.disconnect();
  const request = JSON.parse(panel.name) as RelayedPort;
  const tab = directAccess(request.tabId);
  if (request.call === 'listen') return reportEvents(tab, panel);
  const page = tab.connect(request.name, request.target);
  forward(panel, page);
  forward(page, panel);
});

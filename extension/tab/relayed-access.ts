/* In Firefox a panel has no `tabs` API and hears no content script, so the background script relays. */
import { isExtensionAlive } from '../extension-alive.js';
import type { ToContentScript } from '../runtime-messages.js';
import type { FrameTarget, TabAccess, TabEvent } from './tab-access.js';

/** Sent as a message. */
export type RelayedCall = { readonly tabId: number } & (
  | { readonly call: 'ask'; readonly message: ToContentScript; readonly target: FrameTarget }
  | { readonly call: 'reload' }
);

export type RelayedAnswer = { readonly reply: unknown } | { readonly problem: string };

/** Sent as the name of a port. */
export type RelayedPort = { readonly tabId: number } & (
  | { readonly call: 'connect'; readonly name: string; readonly target: FrameTarget }
  | { readonly call: 'listen' }
);

const RECONNECT_MS = 250;

async function call<Reply>(request: RelayedCall): Promise<Reply> {
  const answer = await chrome.runtime.sendMessage<RelayedCall, RelayedAnswer>(request);
  if ('problem' in answer) throw new Error(answer.problem);
  return answer.reply as Reply;
}

const openPort = (request: RelayedPort) =>
  chrome.runtime.connect({ name: JSON.stringify(request) });

export function relayedAccess(tabId: number): TabAccess {
  return {
    ask: (message, target = {}) => call({ tabId, call: 'ask', message, target }),
    connect: (name, target) => openPort({ tabId, call: 'connect', name, target }),
    reload: () => call({ tabId, call: 'reload' }),
    listen(listener) {
      let port: chrome.runtime.Port | undefined;
      let timer: ReturnType<typeof setTimeout> | undefined;
      function open(): void {
        if (!isExtensionAlive()) return;
        port = openPort({ tabId, call: 'listen' });
        port.onMessage.addListener((event: TabEvent) => listener(event));
        // Firefox has ended the background script. A new port starts it again.
        port.onDisconnect.addListener(() => (timer = setTimeout(open, RECONNECT_MS)));
      }
      open();
      return () => {
        clearTimeout(timer);
        port?.disconnect();
      };
    },
  };
}

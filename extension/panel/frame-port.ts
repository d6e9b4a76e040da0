import type { OpenPort } from '../../inspector-overlay/protocol/remote-history.js';

/** Ports to the content script of one document, which no later page in its frame can answer. */
export function portsTo(tabId: number, documentId: string): OpenPort {
  return (reader, receive, onClosed) => {
    const port = chrome.tabs.connect(tabId, { documentId, name: reader });
    port.onMessage.addListener(receive);
    port.onDisconnect.addListener(() => {
      // Whatever the reason, the document is out of reach. Chrome logs an error that is not read.
      // oxlint-disable-next-line no-unused-expressions
      chrome.runtime.lastError;
      onClosed();
    });
    return {
      post(message) {
        try {
          port.postMessage(message);
        } catch {
          queueMicrotask(onClosed);
        }
      },
      close() {
        port.onMessage.removeListener(receive);
        port.disconnect();
      },
    };
  };
}

import type { OpenPort } from '../../recorder/protocol/remote-history.js';
import type { FrameAddress } from '../tab/tab-access.js';
import { inspected } from './inspected-access.js';

/**
 * Ports to the content script of one document, which no later page in its frame can answer.
 *
 * The document may be in the back/forward cache by the time that its notice is read. Given only
 * its id, Chrome then opens a port that leads nowhere and never closes. Given the frame too, it
 * refuses unless the frame shows that document now.
 */
export function portsTo({ frameId, documentId }: FrameAddress): OpenPort {
  return (reader, receive, onClosed) => {
    const port = inspected.connect(reader, { frameId, documentId });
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

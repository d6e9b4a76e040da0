import { HistoryServer } from '../../inspector-overlay/protocol/history-server.js';
import {
  listenInWindow,
  postInWindow,
  signalRecorder,
} from '../../inspector-overlay/protocol/window-transport.js';

/**
 * Chrome may cut the page off from the panel before `pagehide`, so earlier signs of leaving count
 * too. None of the three keeps a page out of the back/forward cache.
 */
const LEAVING_EVENTS = ['beforeunload', 'pageswap', 'pagehide'];

/** Offers this frame's history to the content script, and follows the page's life cycle. */
export function startWindowServer(): HistoryServer {
  const server = new HistoryServer((reader, part, atOnce) =>
    postInWindow('to-reader', reader, part, atOnce),
  );
  const leaving = (): void => server.leaving();

  listenInWindow('to-page', (reader, message) => {
    server.receive(reader, message);
    // Only while somebody reads, since a `beforeunload` listener slows every navigation a little.
    for (const type of LEAVING_EVENTS) {
      if (server.hasReaders) window.addEventListener(type, leaving, true);
      else window.removeEventListener(type, leaving, true);
    }
  });
  window.addEventListener(
    'pageshow',
    (event) => {
      if (!event.persisted) return;
      server.returned();
      signalRecorder();
    },
    true,
  );
  signalRecorder();
  return server;
}

/* Runs in the page's own world, once, when a panel first connects to this frame. */
import { listenOnWindow } from '../../recorder/lasting-listener.js';
import { HistoryServer } from '../../recorder/protocol/history-server.js';
import { listenInWindow, postInWindow } from '../../recorder/protocol/window-transport.js';
import { currentRecorder, watchRecorder } from '../../recorder/recording/page-slot.js';
import type { LoadScreenRecorder } from '../../recorder/recording/screen-switch.js';

type ScreenModule = typeof import('../../report/screen/record-screen.js');

/**
 * Chrome may cut the page off from the panel before `pagehide`, so earlier signs of leaving count
 * too. None of the three keeps a page out of the back/forward cache.
 */
const LEAVING_EVENTS = ['beforeunload', 'pageswap', 'pagehide'];

const server = new HistoryServer((reader, part, atOnce) =>
  postInWindow('to-reader', reader, part, atOnce),
);

/** This world has no `chrome.runtime`, so the extension's other files are found from this one. */
const ownAddress = document.currentScript?.getAttribute('src') ?? '';

const loadScreenRecorder: LoadScreenRecorder = async (setup) => {
  const url = new URL('record-screen.js', ownAddress).href;
  const { PageScreen }: ScreenModule = await import(/* @vite-ignore */ url);
  return new PageScreen(setup);
};

watchRecorder((slot) => {
  server.serve(slot);
  currentRecorder()?.offerScreen(loadScreenRecorder);
});
listenInWindow('to-page', (reader, message) => server.receive(reader, message));
for (const type of LEAVING_EVENTS) listenOnWindow(type, () => server.leaving());
listenOnWindow('pageshow', (event) => event.persisted && server.returned());

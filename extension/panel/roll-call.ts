import { isExtensionAlive } from '../extension-alive.js';
import { RECORDER_NOTICE, type ToContentScript } from '../runtime-messages.js';
import type { FrameAddress } from './frame-port.js';

/** Whether the panel can talk to the inspected tab at all. */
export type Reach = 'unknown' | 'reachable' | 'no-content-script' | 'extension-reloaded';

const CHECK_MS = 500;
/** A page that is just loading has no content script either, so one silence proves nothing. */
const SILENCES_TO_BELIEVE = 3;

/**
 * Finds the frames of a tab that have a recorder, now and later. They speak up themselves, which
 * spares the extension a service worker and the permission to watch navigation.
 */
export function callTheRoll(
  tabId: number,
  onFrame: (address: FrameAddress) => void,
  onReach: (reach: Reach) => void,
): void {
  chrome.runtime.onMessage.addListener((message: unknown, { tab, documentId, frameId, url }) => {
    if (message !== RECORDER_NOTICE || tab?.id !== tabId) return;
    if (frameId === undefined || documentId === undefined) return;
    onFrame({ tabId, frameId, documentId, url: url ?? '' });
  });

  let silences = 0;
  async function call(): Promise<void> {
    try {
      await chrome.tabs.sendMessage<ToContentScript>(tabId, { kind: 'roll-call' });
      silences = 0;
      onReach('reachable');
    } catch {
      silences += 1;
      if (silences >= SILENCES_TO_BELIEVE && isExtensionAlive()) onReach('no-content-script');
    }
  }

  // Chrome has no event for the extension's own end. A page that has answered is not asked again.
  const timer = setInterval(() => {
    if (!isExtensionAlive()) {
      clearInterval(timer);
      onReach('extension-reloaded');
    } else if (silences > 0) {
      void call();
    }
  }, CHECK_MS);
  // DevTools' own `onNavigated` is silent on the very pages where the extension may not run.
  chrome.tabs.onUpdated.addListener((updated, { status }) => {
    if (updated === tabId && status === 'complete') void call();
  });
  void call();
}

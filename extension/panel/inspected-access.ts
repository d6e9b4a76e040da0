import { relayedAccess } from '../tab/relayed-access.js';
import { directAccess } from '../tab/tab-access.js';

/** The way to the tab that this panel inspects. */
export const inspected = (chrome.tabs ? directAccess : relayedAccess)(
  chrome.devtools.inspectedWindow.tabId,
);

import { PANEL_HIDDEN, PANEL_SHOWN } from '../runtime-messages.js';

chrome.devtools.panels.create(
  'DataFlow',
  '/extension/icons/icon-32.png',
  '/extension/panel/panel.html',
  (panel) => {
    // A panel cannot tell by itself that DevTools shows another one.
    let panelWindow: Window | undefined;
    panel.onShown.addListener((shown) => {
      panelWindow = shown;
      panelWindow.dispatchEvent(new Event(PANEL_SHOWN));
    });
    panel.onHidden.addListener(() => panelWindow?.dispatchEvent(new Event(PANEL_HIDDEN)));
  },
);

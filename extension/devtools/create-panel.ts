void chrome.devtools.panels.create(
  'DataFlow',
  'extension/icons/icon-32.png',
  'extension/panel/panel.html',
);

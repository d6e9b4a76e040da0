import { createRoot } from 'react-dom/client';
import { inspectorStyles } from '../../inspector-overlay/views/styles.js';
import { followTab } from './inspected-tab.js';
import { createPanelHost } from './panel-host.js';
import { Panel } from './panel.js';
import { watchSite } from './site-watch.js';

const styles = new CSSStyleSheet();
styles.replaceSync(inspectorStyles);
document.adoptedStyleSheets = [styles];

const { tabId } = chrome.devtools.inspectedWindow;
const tab = followTab(tabId);
const siteWatch = watchSite(tabId, tab);
const root = createRoot(document.body.appendChild(document.createElement('main')));

function render(themeName: string): void {
  root.render(<Panel tab={tab} siteWatch={siteWatch} host={createPanelHost(themeName)} />);
}

render(chrome.devtools.panels.themeName);
chrome.devtools.panels.setThemeChangeHandler(render);

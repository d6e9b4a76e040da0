import { createRoot } from 'react-dom/client';
import { inspectorStyles } from '../../inspector-overlay/views/styles.js';
import { followTab } from './inspected-tab.js';
import { createPanelHost } from './panel-host.js';
import { Panel } from './panel.js';

const styles = new CSSStyleSheet();
styles.replaceSync(inspectorStyles);
document.adoptedStyleSheets = [styles];

const tab = followTab(chrome.devtools.inspectedWindow.tabId);
const root = createRoot(document.body.appendChild(document.createElement('main')));

function render(themeName: string): void {
  root.render(<Panel tab={tab} host={createPanelHost(themeName)} />);
}

render(chrome.devtools.panels.themeName);
chrome.devtools.panels.setThemeChangeHandler(render);

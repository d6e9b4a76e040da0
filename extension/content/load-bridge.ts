const BRIDGE_SCRIPT = 'extension/page/page-bridge.js';

let loading: Promise<void> | undefined;

/**
 * Runs the bridge in the page's own world, once. A page's Content-Security-Policy does not apply
 * to a file that an extension lists as web accessible.
 */
export function loadBridge(): Promise<void> {
  return (loading ??= new Promise((resolve, reject) => {
    // With its namespace, so that it is a script in an SVG or XML document too.
    const script = document.createElementNS('http://www.w3.org/1999/xhtml', 'script');
    script.setAttribute('src', chrome.runtime.getURL(BRIDGE_SCRIPT));
    script.addEventListener('load', () => resolve());
    script.addEventListener('error', () => {
      loading = undefined;
      reject(new Error('The page did not let the extension load its script.'));
    });
    // It runs even though it is removed at once, and the app never finds it in its markup.
    (document.documentElement ?? document).append(script);
    script.remove();
  }));
}

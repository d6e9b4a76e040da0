const loading = new Map<string, Promise<void>>();

/**
 * Runs one of the extension's scripts in the page's own world, once. A page's
 * Content-Security-Policy does not apply to a file that an extension lists as web accessible.
 */
export function runInPage(name: 'page-bridge.js' | 'page-tools.js'): Promise<void> {
  const loaded =
    loading.get(name) ??
    new Promise<void>((resolve, reject) => {
      // With its namespace, so that it is a script in an SVG or XML document too.
      const script = document.createElementNS('http://www.w3.org/1999/xhtml', 'script');
      script.setAttribute('src', chrome.runtime.getURL(`extension/page/${name}`));
      script.addEventListener('load', () => resolve());
      script.addEventListener('error', () => {
        loading.delete(name);
        reject(new Error('The page did not let the extension load its script.'));
      });
      // It runs even though it is removed at once, and the app never finds it in its markup.
      (document.documentElement ?? document).append(script);
      script.remove();
    });
  loading.set(name, loaded);
  return loaded;
}

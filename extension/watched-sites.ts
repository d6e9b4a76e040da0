/*
 * Where the extension watches closely. The page hook must know before the page's first script runs,
 * and the site's own storage is the only one that can be read by then. It also needs no permission.
 */
export const CHOICE_KEY = 'dataflow-kit.watch-closely';

const LOCAL_HOST = /^(?:localhost|127(?:\.\d+){3}|\[::1\]|.+\.(?:localhost|test))\.?$/;

function isLocalOrigin(origin: string): boolean {
  return LOCAL_HOST.test(URL.parse(origin)?.hostname ?? '');
}

/** A sandboxed frame has only an address, and a frame with `srcdoc` only its parent's origin. */
export function isLocalFrame(): boolean {
  return [self.origin, location.origin].some(isLocalOrigin);
}

/** Whether the user has chosen the site of this tab. A frame of another origin is not told. */
export function isSiteChosen(): boolean {
  try {
    return Boolean(top?.localStorage.getItem(CHOICE_KEY));
  } catch {
    return false;
  }
}

/** Where storage is blocked or full, the choice lasts for this page load only. */
export function rememberChoice(chosen: boolean): void {
  try {
    if (chosen) localStorage.setItem(CHOICE_KEY, 'true');
    else localStorage.removeItem(CHOICE_KEY);
  } catch {
    // The panel makes the choice again when it is next opened.
  }
}

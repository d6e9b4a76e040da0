/** False once the extension is reloaded or removed. Its scripts live on, cut off from it. */
export function isExtensionAlive(): boolean {
  return chrome.runtime?.id !== undefined;
}

/** The page's world has no `chrome.runtime`, so the extension's files are found from this script's. */
const ownAddress = document.currentScript?.getAttribute('src') ?? '';

/** Loads a module that is built apart, and that the manifest lists as web accessible. */
export function importSibling<Module>(name: string): Promise<Module> {
  return import(/* @vite-ignore */ new URL(name, ownAddress).href);
}

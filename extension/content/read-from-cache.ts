import { isLocalFrame } from '../watched-sites.js';

/** `only-if-cached` takes a stored response however stale, and fails rather than make a request. */
async function readHere(url: string): Promise<string | null> {
  try {
    const response = await fetch(url, { cache: 'only-if-cached', mode: 'same-origin' });
    return response.ok ? await response.text() : null;
  } catch {
    return null;
  }
}

/** Rejects if the page allows no such worker. `readHere` goes as text, so it must stand alone. */
function readInWorker(url: string): Promise<string | null> {
  const code = `onmessage = async ({ data }) => postMessage(await (${String(readHere)})(data))`;
  const address = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  let worker: Worker | undefined;
  return new Promise<string | null>((resolve, reject) => {
    worker = new Worker(address);
    worker.addEventListener('message', ({ data }) => resolve(data));
    worker.addEventListener('error', reject);
    worker.postMessage(url);
  }).finally(() => {
    worker?.terminate();
    URL.revokeObjectURL(address);
  });
}

let workerRefused = false;
const missed = new Set<string>();

/** A policy in a header cannot be seen from here. Development servers rarely send one. */
function mayUseWorker(): boolean {
  const policy = document.querySelector('meta[http-equiv="content-security-policy" i]');
  return isLocalFrame() && !policy && !workerRefused;
}

/**
 * Chrome logs each miss in the app's console, unless it happens in a worker. A page's policy may
 * forbid the worker, which is logged too. Without one, only a file that is `expected` is tried, once.
 */
export async function readFromCache(url: string, expected: boolean): Promise<string | null> {
  if (mayUseWorker()) {
    try {
      return await readInWorker(url);
    } catch {
      workerRefused = true;
    }
  }
  if (!expected || missed.has(url)) return null;
  const text = await readHere(url);
  if (text === null) missed.add(url);
  return text;
}

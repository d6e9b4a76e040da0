import html2canvas from 'html2canvas';
import type { Screenshot } from '../format/report.js';
import { completeCopy, RESOURCE_SECONDS, settleCopy } from './complete-copy.js';
import { inTime } from './in-time.js';
import { maskPage } from './mask-page.js';
import { pairElements, type Pair } from './pair-elements.js';
import { shieldCanvas } from './shield-canvas.js';
import { placeStandIns } from './stand-ins.js';

/** Keeps the image to a few hundred kilobytes on a large, dense screen. */
const MAX_IMAGE_WIDTH = 2000;
/** Every inline icon counts. Past its limit, 100 by default, html2canvas drops the first ones. */
const MAX_IMAGES = 10_000;

/** The colour behind a page that paints none, which follows its colour scheme. */
function canvasColor(): string {
  const { colorScheme } = getComputedStyle(document.documentElement);
  const prefersDark = matchMedia('(prefers-color-scheme: dark)').matches;
  const isDark = colorScheme.includes('dark') && (prefersDark || !colorScheme.includes('light'));
  return isDark ? '#121212' : '#ffffff';
}

/** Draws the page or one of its frames. `signal` must abort in the end: that is what cleans up. */
async function drawPage(
  page: Document,
  secrets: readonly string[],
  signal: AbortSignal,
): Promise<HTMLCanvasElement> {
  signal.throwIfAborted();
  const view = page.defaultView;
  if (!view?.innerWidth || !view.innerHeight) throw new Error('The page has no visible area.');
  // html2canvas leaves its frame behind if anything fails before it draws, so it gets a holder.
  const holder = page.createElement('div');
  holder.style.display = 'contents';
  holder.toggleAttribute('data-html2canvas-ignore');
  page.documentElement.append(holder);
  signal.addEventListener('abort', () => holder.remove());

  const originals: Element[] = [];
  const drawing = html2canvas(page.documentElement, {
    iframeContainer: holder,
    x: view.scrollX,
    y: view.scrollY,
    width: view.innerWidth,
    height: view.innerHeight,
    scale: Math.min(devicePixelRatio, MAX_IMAGE_WIDTH / view.innerWidth),
    backgroundColor: page === document ? canvasColor() : null,
    useCORS: true,
    imageTimeout: RESOURCE_SECONDS * 1000,
    maxCacheSize: MAX_IMAGES,
    logging: false,
    signal,
    ignoreElements(element) {
      originals.push(element);
      if (element.localName === 'canvas')
        signal.addEventListener('abort', shieldCanvas(element as HTMLCanvasElement));
      return false;
    },
    async onclone(copy) {
      await settleCopy(copy, await prepared);
      // Last, so that nothing can come into the copy between this and its being read.
      maskPage(copy, secrets);
    },
  });

  // The copy is in its frame by now. `onclone` would be too late to keep embedded pages from running.
  async function prepare(): Promise<Pair[]> {
    const copy = holder.querySelector('iframe')?.contentDocument;
    // If html2canvas has failed already, its reason comes first.
    if (!copy?.body) throw new Error('The page could not be copied.');
    const pairs = pairElements(copy, originals);
    await Promise.all([
      placeStandIns(pairs, (frame) => drawPage(frame, secrets, signal)),
      completeCopy(copy, page, pairs),
    ]);
    return pairs;
  }
  const prepared = prepare();
  const [canvas] = await Promise.all([drawing, prepared]);
  return canvas;
}

/** Draws the visible part of the page, with private elements and the given texts masked. */
export async function takeScreenshot(secrets: readonly string[]): Promise<Screenshot> {
  const [width, height] = [innerWidth, innerHeight];
  const ended = new AbortController();
  const canvas = await inTime(drawPage(document, secrets, ended.signal)).finally(() =>
    ended.abort(),
  );
  // A browser that cannot write WebP gives a PNG.
  return { image: canvas.toDataURL('image/webp', 0.9), width, height };
}

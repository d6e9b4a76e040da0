import html2canvas from 'html2canvas';
import type { Screenshot } from '../format/report.js';
import { inTime } from './in-time.js';
import { maskPage } from './mask-page.js';

/** Keeps the image to a few hundred kilobytes on a large, dense screen. */
const MAX_IMAGE_WIDTH = 2000;
const IMAGE_TIMEOUT_MS = 4000;

/** html2canvas draws a copy of the page, which lacks what is not in the markup. */
function completeCopy(copy: Document): void {
  const style = copy.createElement('style');
  const adopted = document.adoptedStyleSheets.flatMap((sheet) => [...sheet.cssRules]);
  style.textContent = adopted.map((rule) => rule.cssText).join('\n');
  copy.head.append(style);
  // With smooth scrolling the copy would be drawn before it had reached the page's position.
  copy.documentElement.style.setProperty('scroll-behavior', 'auto', 'important');

  const originals = document.querySelectorAll('dialog');
  copy.querySelectorAll('dialog').forEach((dialog, index) => {
    const original = originals[index];
    if (!original?.matches(':modal')) return;
    const { left, top } = original.getBoundingClientRect();
    dialog.style.cssText += `;position:fixed;margin:0;inset:${top}px auto auto ${left}px;z-index:2147483647`;
  });
}

/** html2canvas crops an SVG image that states no size of its own, so it gets pixels instead. */
async function rasterize(image: HTMLImageElement): Promise<void> {
  const { width, height } = image;
  if (!width || !height || !/^data:image\/svg|\.svg(?:$|[?#])/.test(image.currentSrc)) return;
  const canvas = document.createElement('canvas');
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  Object.assign(image, { srcset: '', src: canvas.toDataURL(), width, height });
  await image.decode();
}

/** The colour behind a page that paints none, which follows its colour scheme. */
function canvasColor(): string {
  const { colorScheme } = getComputedStyle(document.documentElement);
  const prefersDark = matchMedia('(prefers-color-scheme: dark)').matches;
  const isDark = colorScheme.includes('dark') && (prefersDark || !colorScheme.includes('light'));
  return isDark ? '#121212' : '#ffffff';
}

/** Draws the visible part of the page, with private elements and the given texts masked. */
export async function takeScreenshot(secrets: readonly string[]): Promise<Screenshot> {
  const [width, height] = [innerWidth, innerHeight];
  if (!width || !height) throw new Error('The page has no visible area.');
  // html2canvas leaves its frame behind if the copy never finishes loading, so it gets a holder.
  const holder = document.createElement('div');
  holder.style.display = 'contents';
  holder.toggleAttribute('data-html2canvas-ignore');
  document.documentElement.append(holder);
  const drawing = html2canvas(document.documentElement, {
    iframeContainer: holder,
    x: scrollX,
    y: scrollY,
    width,
    height,
    scale: Math.min(devicePixelRatio, MAX_IMAGE_WIDTH / width),
    backgroundColor: canvasColor(),
    useCORS: true,
    imageTimeout: IMAGE_TIMEOUT_MS,
    logging: false,
    async onclone(copy) {
      completeCopy(copy);
      maskPage(copy, secrets);
      // An image of another origin cannot be read, and is left as it is.
      await Promise.allSettled([...copy.images].map(rasterize));
    },
  });
  const canvas = await inTime(drawing).finally(() => holder.remove());
  // A browser that cannot write WebP gives a PNG.
  return { image: canvas.toDataURL('image/webp', 0.9), width, height };
}

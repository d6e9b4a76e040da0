import { inTime } from './in-time.js';
import { MASK_ATTRIBUTE } from './mask-page.js';
import type { Pair } from './pair-elements.js';

/** A copy of one of these would load its content anew, and run or play it. */
const EMBEDS = /^(iframe|object|embed|audio)$/;
/** A frame that forbids scripts never reports that its copy has loaded. */
const FRAME_SECONDS = 5;

type DrawPage = (page: Document) => Promise<HTMLCanvasElement>;

function imitate(canvas: HTMLCanvasElement, original: Element): void {
  const style = getComputedStyle(original);
  for (const name of style) canvas.style.setProperty(name, style.getPropertyValue(name));
  canvas.toggleAttribute(MASK_ATTRIBUTE, original.hasAttribute(MASK_ATTRIBUTE));
}

function isInView(element: Element): boolean {
  const view = element.ownerDocument.defaultView;
  const { top, right, bottom, left } = element.getBoundingClientRect();
  return !!view && right > 0 && bottom > 0 && left < view.innerWidth && top < view.innerHeight;
}

async function drawFrame(canvas: HTMLCanvasElement, frame: Element, draw: DrawPage): Promise<void> {
  const page = (frame as HTMLIFrameElement).contentDocument;
  if (!page || !isInView(frame)) return;
  const picture = await inTime(draw(page), FRAME_SECONDS);
  Object.assign(canvas, { width: picture.width, height: picture.height });
  canvas.getContext('2d')?.drawImage(picture, 0, 0);
}

/**
 * Puts a canvas in the place of each embedded thing, before it returns, and then draws frames on
 * theirs as they are now. A frame that cannot be drawn stays blank.
 */
export function placeStandIns(pairs: readonly Pair[], draw: DrawPage): Promise<unknown> {
  const frames: (readonly [HTMLCanvasElement, Element])[] = [];
  for (const [copied, original] of pairs) {
    // html2canvas has made this one a canvas itself, but with no attribute and no style.
    if (original.localName === 'video') imitate(copied as HTMLCanvasElement, original);
    if (!EMBEDS.test(original.localName)) continue;
    const canvas = copied.ownerDocument.createElement('canvas');
    imitate(canvas, original);
    copied.replaceWith(canvas);
    frames.push([canvas, original]);
  }
  return Promise.allSettled(frames.map(([canvas, frame]) => drawFrame(canvas, frame, draw)));
}

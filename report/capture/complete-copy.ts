import { inTime } from './in-time.js';
import { MASK_ATTRIBUTE } from './mask-page.js';
import { PSEUDO_ELEMENT, type Pair } from './pair-elements.js';

export const RESOURCE_SECONDS = 4;

const HAS_BEFORE = '___html2canvas___pseudoelement_before';
const HAS_AFTER = '___html2canvas___pseudoelement_after';

/**
 * With smooth scrolling the copy would be drawn before it had reached the page's position. The
 * second rule is in a `<style>` of html2canvas too, which a page's security policy may block.
 */
const COPY_RULES = `:root { scroll-behavior: auto !important }
  .${HAS_BEFORE}::before, .${HAS_AFTER}::after { display: none !important }`;

function adoptSheets(copy: Document, page: Document): void {
  const view = copy.defaultView;
  if (!view) return;
  const adopt = (rules: string, media = ''): void => {
    const sheet = new view.CSSStyleSheet({ media });
    sheet.replaceSync(rules);
    copy.adoptedStyleSheets.push(sheet);
  };
  for (const { cssRules, media, disabled } of page.adoptedStyleSheets) {
    if (!disabled) adopt(Array.from(cssRules, (rule) => rule.cssText).join('\n'), media.mediaText);
  }
  adopt(COPY_RULES);
}

/** html2canvas waits for images and fonts, but not for style sheets. */
async function sheetLoaded([copied, original]: Pair): Promise<void> {
  if (original.localName !== 'link' || !(original as HTMLLinkElement).sheet) return;
  const settled = new Promise((resolve) => {
    for (const type of ['load', 'error']) copied.addEventListener(type, resolve);
  });
  await inTime(settled, RESOURCE_SECONDS);
}

/** html2canvas puts `::after` in front of the element's content. */
function moveAfterToEnd(copied: Element): void {
  if (!copied.classList.contains(HAS_AFTER)) return;
  const after = [...copied.children].findLast(({ localName }) => localName === PSEUDO_ELEMENT);
  if (after) copied.append(after);
}

/** html2canvas would draw what the browser has folded away, on top of what follows it. */
function dropFoldedContent([copied, original]: Pair): void {
  const part = original.localName === 'details' ? '::details-content' : undefined;
  const { contentVisibility } = getComputedStyle(original, part);
  const isClosed = part && !original.hasAttribute('open') && contentVisibility !== 'visible';
  if (!isClosed && contentVisibility !== 'hidden') return;
  const summary = part && copied.querySelector(':scope > summary');
  copied.replaceChildren(...(summary ? [summary] : []));
}

/** A copy is not in the top layer, and that of a popover is closed. */
function raiseToTop([copied, original]: Pair): void {
  const isPopover = 'showPopover' in original && original.matches(':popover-open');
  if (!isPopover && !original.matches('dialog:modal')) return;
  const { left, top } = original.getBoundingClientRect();
  const { display, opacity } = getComputedStyle(original);
  (copied as HTMLElement).style.cssText +=
    `;display:${display};opacity:${opacity};position:fixed;margin:0;transform:none;translate:none` +
    `;inset:${top}px auto auto ${left}px;z-index:2147483647`;
}

/** html2canvas draws no slot, only what is in it, so a slot's mask goes to its whole component. */
function maskForSlot([copied, original]: Pair): void {
  if (original.shadowRoot?.querySelector(`slot[${MASK_ATTRIBUTE}]`)) {
    copied.toggleAttribute(MASK_ATTRIBUTE, true);
  }
}

/** Animations start again in the copy, so whatever has faded in would be drawn faint. */
function catchUpAnimations(copy: Document, originals: ReadonlyMap<Element, Element>): void {
  for (const animation of copy.getAnimations() as CSSAnimation[]) {
    const effect = animation.effect as KeyframeEffect | null;
    if (!effect?.target || animation.timeline !== copy.timeline) continue;
    const current = (originals.get(effect.target)?.getAnimations() ?? []) as CSSAnimation[];
    const same = current.find(({ animationName }) => animationName === animation.animationName);
    if (same) {
      animation.pause();
      animation.currentTime = same.currentTime;
    } else if (effect.getComputedTiming().endTime !== Infinity) {
      animation.finish();
    }
  }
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

/** The first step, in the task that made the copy: gives it what is not in the page's markup. */
export function completeCopy(
  copy: Document,
  page: Document,
  pairs: readonly Pair[],
): Promise<unknown> {
  adoptSheets(copy, page);
  for (const pair of pairs) {
    moveAfterToEnd(pair[0]);
    dropFoldedContent(pair);
    raiseToTop(pair);
    maskForSlot(pair);
  }
  return Promise.allSettled(pairs.map(sheetLoaded));
}

/** The second step, once the copy has its styles and so its layout. */
export async function settleCopy(copy: Document, pairs: readonly Pair[]): Promise<void> {
  catchUpAnimations(copy, new Map(pairs));
  // An image of another origin cannot be read, and is left as it is.
  await Promise.allSettled([...copy.images].map(rasterize));
  await copy.fonts.ready;
  for (const [copied, { scrollLeft: left, scrollTop: top }] of pairs) {
    if (left || top) copied.scrollTo({ left, top, behavior: 'instant' });
  }
}

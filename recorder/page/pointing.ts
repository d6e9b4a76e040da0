import { listenOnWindow } from '../lasting-listener.js';
import { isInInspector } from './describe-element.js';
import { createSheet } from './outlines.js';

/** Listened to from the start, so as to come before the app's own listeners on the window. */
const PRESSES =
  'pointerdown pointerup mousedown mouseup click dblclick auxclick contextmenu keydown keyup';
/** Listened to only while picking, since a listener for these slows a page down. */
const MOVES = `pointermove pointerover pointerout pointerenter pointerleave mousemove mouseover
  mouseout mouseenter mouseleave touchstart touchend focusin focusout focus blur`;
/** What a browser sends after the `pointerup` or `keydown` that has ended the picking. */
const TRAILING = /^(mousedown|mouseup|click|auxclick|contextmenu|keyup)$/;

// The pointer events of a frame would go to the frame's own document.
const STYLES = '* { cursor: crosshair !important } iframe { pointer-events: none !important }';

interface Picking {
  readonly hover: (element: Element) => void;
  readonly end: (element?: Element) => void;
  hovered?: Element;
}

/** Lets the user point at an element, while the app hears nothing of it. */
export class Pointing {
  #picking: Picking | undefined;
  /** The press that picked is not over. */
  #isTrailing = false;

  constructor(signal: AbortSignal) {
    listenOnWindow(PRESSES.split(' '), this.#handle, signal);
    signal.addEventListener('abort', () => this.cancel());
  }

  /** Resolves with the element that is pressed, or with nothing after Escape or `cancel`. */
  pick(hover: (element: Element) => void): Promise<Element | undefined> {
    this.cancel();
    const moves = new AbortController();
    for (const type of MOVES.split(/\s+/))
      addEventListener(type, this.#handle, { capture: true, signal: moves.signal });
    const sheet = createSheet(STYLES);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    return new Promise((resolve) => {
      const end = (element?: Element): void => {
        this.#picking = undefined;
        document.adoptedStyleSheets = document.adoptedStyleSheets.filter((each) => each !== sheet);
        // The `touchend` of a finger follows its `pointerup`.
        setTimeout(() => moves.abort());
        resolve(element);
      };
      this.#picking = { hover, end };
    });
  }

  cancel(): void {
    this.#picking?.end();
  }

  readonly #handle = (event: Event): void => {
    if (!this.#picking && !this.#isTrailing) return;
    const { type } = event;
    const [target] = event.composedPath();
    if (!this.#picking) {
      if (type === 'pointerdown' || type === 'keydown' || !event.isTrusted)
        this.#isTrailing = false;
      else if (TRAILING.test(type) || type === 'touchend') block(event);
      if (type === 'click' || type === 'keyup') this.#isTrailing = false;
      return;
    }
    const { key } = event as Partial<KeyboardEvent>;
    if (isInInspector(target) && key !== 'Escape') return;
    block(event);
    if (type === 'keydown' && key === 'Escape') return this.#finish(undefined);
    if (!(target instanceof Element)) return;
    const picking = this.#picking;
    if (type === 'pointerup') this.#finish(target);
    else if (type === 'keydown' && key === 'Enter') this.#finish(picking.hovered ?? target);
    else if (/^(pointermove|pointerdown|focusin)$/.test(type) && picking.hovered !== target)
      picking.hover((picking.hovered = target));
  };

  #finish(element: Element | undefined): void {
    this.#isTrailing = true;
    this.#picking?.end(element);
  }
}

/** Scrolling and the Tab key go on working, so that any element can be reached. */
function block(event: Event): void {
  event.stopImmediatePropagation();
  const isTab = (event as Partial<KeyboardEvent>).key === 'Tab';
  if (!isTab && PRESSES.includes(event.type)) event.preventDefault();
}

export interface Outlined {
  readonly element: Element;
  /** May be empty. */
  readonly label: string;
}

const MOST_BOXES = 200;
/** With more boxes, labels would cover the page. */
const MOST_LABELS = 12;
const LABEL_HEIGHT = 20;

const STYLES = `
:host { all: initial !important; position: fixed !important; inset: 0 !important;
  z-index: 2147483647 !important; pointer-events: none !important; }
div { position: fixed; margin: -4px; padding: 2px; border: 2px solid #4f5bd5; border-radius: 4px;
  background: #4f5bd51f; }
span { position: absolute; left: -2px; padding: 0 6px; border-radius: 3px; background: #4f5bd5;
  color: #fff; font: 500 12px/${LABEL_HEIGHT}px system-ui, sans-serif; white-space: nowrap; }`;

/** A constructed sheet is allowed by a policy that forbids inline styles. */
export function createSheet(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

function isInView({ element }: Outlined): boolean {
  const { top, bottom, width } = element.getBoundingClientRect();
  return width > 0 && bottom > 0 && top < innerHeight;
}

function drawBox({ element, label }: Outlined, withLabel: boolean): HTMLElement {
  const { top, left, width, height } = element.getBoundingClientRect();
  const box = document.createElement('div');
  for (const [name, length] of Object.entries({ top, left, width, height }))
    box.style.setProperty(name, `${length}px`);
  if (!label || !withLabel) return box;
  const tag = box.appendChild(document.createElement('span'));
  tag.textContent = label;
  tag.style.top = `${top > LABEL_HEIGHT + 4 ? -LABEL_HEIGHT - 4 : Math.max(0, -top)}px`;
  return box;
}

/** Draws boxes around elements of the page, and changes nothing of the elements themselves. */
export class Outlines {
  #host: HTMLElement | undefined;
  #frame = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** The boxes follow their elements until `hide`. */
  show(outlined: readonly Outlined[]): void {
    this.hide();
    const host = (this.#host = document.createElement('dataflow-kit-outlines'));
    host.setAttribute('data-dataflow-inspector', 'outlines');
    const shadow = host.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [createSheet(STYLES)];
    document.documentElement.append(host);
    // In the top layer, so that it is over the app's modal dialogs too.
    host.popover = 'manual';
    host.showPopover?.();
    const shown = outlined.filter(isInView).slice(0, MOST_BOXES);
    const draw = (): void => {
      shadow.replaceChildren(...shown.map((each) => drawBox(each, shown.length <= MOST_LABELS)));
      this.#frame = requestAnimationFrame(draw);
    };
    draw();
  }

  /** Shows the boxes for a while, and scrolls to the first if none is in view. */
  flash(outlined: readonly Outlined[], milliseconds: number): void {
    if (!outlined.some(isInView))
      outlined[0]?.element.scrollIntoView({ block: 'center', behavior: 'instant' });
    this.show(outlined);
    this.#timer = setTimeout(() => this.hide(), milliseconds);
  }

  hide(): void {
    if (!this.#host) return;
    clearTimeout(this.#timer);
    cancelAnimationFrame(this.#frame);
    this.#host.remove();
    this.#host = undefined;
  }
}

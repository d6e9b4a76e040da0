/** An element near the top of the page's tree, where layouts are made. */
export interface Box {
  readonly element: HTMLElement;
  readonly position: string;
  /** It, or an element around it, does not move when the document scrolls. */
  readonly fixed: boolean;
  /** An element around it, other than the root and the body, cuts off or scrolls its overflow. */
  readonly enclosed: boolean;
  /** Such an element scrolls. */
  readonly scrolled: boolean;
  readonly scrolls: boolean;
}

const MOST_BOXES = 1000;
/** Of a long list, only so many at each end are looked at. */
const MOST_AT_EACH_END = 15;

function childrenOf({ children, shadowRoot }: Element): Element[] {
  return [children, shadowRoot?.children ?? []].flatMap((list) =>
    Array.from({ length: Math.min(list.length, MOST_AT_EACH_END * 2) }, (_, index) =>
      list.length <= MOST_AT_EACH_END * 2 || index < MOST_AT_EACH_END
        ? (list[index] as Element)
        : (list[list.length - MOST_AT_EACH_END * 2 + index] as Element),
    ),
  );
}

/** Outermost first, and few enough to list several times a second. */
export function outerBoxes(): Box[] {
  const boxes: Box[] = [];
  const outside = { fixed: false, enclosed: false, scrolled: false };
  const queue: [Element, typeof outside][] = [[document.documentElement, outside]];
  for (const [element, around] of queue) {
    if (!(element instanceof HTMLElement) || element.localName.startsWith('dataflow-')) continue;
    const { display, position, overflowY } = getComputedStyle(element);
    if (display === 'none') continue;
    const isRoot = element === document.documentElement || element === document.body;
    const scrolls = overflowY === 'auto' || overflowY === 'scroll';
    const place = position === 'fixed' ? { ...outside, fixed: true } : around;
    if (display !== 'contents') boxes.push({ element, position, scrolls, ...place });
    const inside = isRoot
      ? place
      : {
          fixed: place.fixed,
          enclosed: place.enclosed || overflowY !== 'visible',
          scrolled: place.scrolled || scrolls,
        };
    if (queue.length < MOST_BOXES)
      for (const child of childrenOf(element)) queue.push([child, inside]);
  }
  return boxes;
}

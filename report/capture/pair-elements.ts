/** An element of html2canvas's copy of the page, and the one that it was made from. */
export type Pair = readonly [copied: Element, original: Element];

/** What html2canvas puts in the place of `::before` and `::after`. */
export const PSEUDO_ELEMENT = 'html2canvaspseudoelement';

function* inCopyingOrder(parent: ParentNode): Generator<Element> {
  for (const child of parent.children) {
    if (child.localName === PSEUDO_ELEMENT) continue;
    yield child;
    if (child.shadowRoot) yield* inCopyingOrder(child.shadowRoot);
    yield* inCopyingOrder(child);
  }
}

function isCopyOf(copied: Element, { localName }: Element): boolean {
  if (copied.localName === localName) return true;
  if (localName === 'video') return copied.localName === 'canvas';
  return localName.includes('-') && copied.localName === 'div';
}

/**
 * html2canvas does not tell which copy is whose, but it asks about each element just before it
 * copies it. `originals` are those, in order. The copy also has a few elements of its own.
 */
export function pairElements(copy: Document, originals: readonly Element[]): Pair[] {
  const pairs: Pair[] = [];
  for (const copied of inCopyingOrder(copy.documentElement)) {
    const original = originals[pairs.length];
    if (original && isCopyOf(copied, original)) pairs.push([copied, original]);
  }
  // Masking depends on the pairs, so no screenshot is better than one without them.
  if (pairs.length < originals.length) throw new Error('The page could not be copied whole.');
  return pairs;
}

import { isSecretKey } from '../redaction/secret-keys.js';
import { findShapedSecrets } from '../redaction/secret-shapes.js';
import { SecretSearch } from '../redaction/secret-search.js';
import { looksLikePasswordField } from './password-fields.js';

export const MASK_ATTRIBUTE = 'data-dataflow-mask';

// The copy of the page is in another frame, where `instanceof` fails, so tags are told by name.
const MASK_COLOR = '#8a8f98';
const DOTS = '••••••••';
const DRAWS_ITSELF = /^(img|canvas|svg|select|input|textarea)$/;
const PLACEMENT = 'position inset margin float vertical-align z-index grid-area'.split(' ');

/** A transition outranks even `!important`, and would be drawn at its beginning. */
function force(element: Element, styles: Record<string, string>): void {
  for (const [name, value] of Object.entries({ transition: 'none', ...styles })) {
    (element as HTMLElement).style.setProperty(name, value, 'important');
  }
}

/** html2canvas draws what is assigned to a slot whatever the slot's own style. */
function hide(element: Element): void {
  force(element, { visibility: 'hidden' });
  if (element.localName === 'slot') (element as HTMLSlotElement).assignedElements().forEach(hide);
}

/** The browser shows such text as dots, and html2canvas would spell it out. */
function isShownAsDots(element: Element | null): boolean {
  const security = element && getComputedStyle(element).getPropertyValue('-webkit-text-security');
  return !!security && security !== 'none';
}

/** Turns an element into a grey box of the same size. */
function cover(element: Element): void {
  const style = element.ownerDocument.defaultView?.getComputedStyle(element);
  if (!style || style.display === 'none') return;
  if ('ownerSVGElement' in element && element.ownerSVGElement) return element.remove();
  if (DRAWS_ITSELF.test(element.localName)) {
    const box = element.ownerDocument.createElement('div');
    const { width, height } = element.getBoundingClientRect();
    force(box, {
      ...Object.fromEntries(PLACEMENT.map((name) => [name, style.getPropertyValue(name)])),
      display: style.display.startsWith('inline') ? 'inline-block' : 'block',
      width: `${width}px`,
      height: `${height}px`,
      background: MASK_COLOR,
    });
    return element.replaceWith(box);
  }
  force(element, {
    background: MASK_COLOR,
    color: 'transparent',
    'text-shadow': 'none',
    '-webkit-text-fill-color': 'transparent',
    '-webkit-text-stroke-width': '0',
  });
  [...element.children, ...(element.shadowRoot?.children ?? [])].forEach(hide);
}

/** Masks a throwaway copy of the page: password fields, marked elements and known secrets. */
export function maskPage(copy: Document, secrets: readonly string[]): void {
  const exact = new Set(secrets);
  const search = new SecretSearch();
  for (const secret of secrets) search.add(secret);
  function masked(text: string): string {
    let result = search.replace(text, DOTS);
    for (const secret of findShapedSecrets(result, isSecretKey)) {
      result = result.replaceAll(secret, DOTS);
    }
    return result;
  }

  function maskField(field: HTMLInputElement): void {
    if (field.placeholder) field.placeholder = masked(field.placeholder);
    if (!field.value || /^(checkbox|radio|file|hidden)$/.test(field.type)) return;
    const isButton = /^(button|submit|reset)$/.test(field.type);
    const named = !isButton && [field.name, field.id].some((name) => isSecretKey(name));
    const isSecret = looksLikePasswordField(field) || isShownAsDots(field) || named;
    const text = isSecret || exact.has(field.value) ? DOTS : masked(field.value);
    if (text === field.value) return;
    if (field.localName === 'input' && !isButton) field.type = 'text';
    field.value = text;
  }

  // React writes `Bearer {token}` as two text nodes, in which apart no secret is recognised.
  copy.normalize();
  const pending: Node[] = [copy.documentElement];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.nodeType === Node.TEXT_NODE) {
      const before = node.nodeValue ?? '';
      const text = before.trim() && isShownAsDots(node.parentElement) ? DOTS : masked(before);
      if (text !== before) node.nodeValue = text;
    }
    if (node.nodeType !== Node.ELEMENT_NODE) continue;
    const element = node as Element;
    if (element.localName === 'style') continue;
    if (element.hasAttribute(MASK_ATTRIBUTE)) {
      cover(element);
      continue;
    }
    if (/^(input|textarea)$/.test(element.localName)) maskField(element as HTMLInputElement);
    element.shadowRoot?.normalize();
    for (const child of element.childNodes) pending.push(child);
    for (const child of element.shadowRoot?.childNodes ?? []) pending.push(child);
  }
}

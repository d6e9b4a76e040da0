import { isSecretKey } from '../redaction/secret-keys.js';
import { findShapedSecrets } from '../redaction/secret-shapes.js';
import { SecretSearch } from '../redaction/secret-search.js';
import { looksLikePasswordField } from './password-fields.js';

// The copy of the page is in another frame, where `instanceof` fails, so tags are told by name.
const MASK_COLOR = '#8a8f98';
const DOTS = '••••••••';
const DRAWS_ITSELF = /^(img|canvas|video|svg|iframe|object|embed|select|input|textarea)$/;
const PLACEMENT = 'position inset margin float vertical-align z-index grid-area'.split(' ');

function force(element: Element, styles: Record<string, string>): void {
  for (const [name, value] of Object.entries(styles)) {
    (element as HTMLElement).style.setProperty(name, value, 'important');
  }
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
  for (const child of [...element.children, ...(element.shadowRoot?.children ?? [])]) {
    force(child, { visibility: 'hidden' });
  }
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
    if (!field.value || /^(checkbox|radio|button|submit|reset|file)$/.test(field.type)) return;
    const named = [field.name, field.id].some((name) => isSecretKey(name));
    const isSecret = looksLikePasswordField(field) || named || exact.has(field.value);
    const text = isSecret ? DOTS : masked(field.value);
    if (text === field.value) return;
    if (field.localName === 'input') field.type = 'text';
    field.value = text;
  }

  const pending: Node[] = [copy.documentElement];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.nodeType === Node.TEXT_NODE) {
      const text = masked(node.nodeValue ?? '');
      if (text !== node.nodeValue) node.nodeValue = text;
    }
    if (node.nodeType !== Node.ELEMENT_NODE) continue;
    const element = node as Element;
    if (element.localName === 'style') continue;
    if (element.hasAttribute('data-dataflow-mask')) {
      cover(element);
      continue;
    }
    if (/^(input|textarea)$/.test(element.localName)) maskField(element as HTMLInputElement);
    const frame = (element as HTMLIFrameElement).contentDocument?.documentElement;
    if (frame) pending.push(frame);
    for (const child of element.childNodes) pending.push(child);
    for (const child of element.shadowRoot?.childNodes ?? []) pending.push(child);
  }
}

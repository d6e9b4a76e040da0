const BRAND = Symbol.for('dataflow-kit.placeholder');

export const PLACEHOLDER_KINDS = [
  'function',
  'symbol',
  'node',
  'event',
  'promise',
  'file',
  // A property with a getter, which the inspector never calls.
  'getter',
  // Any other object whose content is out of reach: a socket, a WeakMap, a revoked proxy.
  'host',
  // Left out because the value was past a size limit.
  'omitted',
] as const;

export type PlaceholderKind = (typeof PLACEHOLDER_KINDS)[number];

/** Stands for a value that cannot leave the page or cannot be read. */
export interface Placeholder {
  readonly kind: PlaceholderKind;
  /** Such as `onSave`, `<div#root>` or `WebSocket`. */
  readonly label: string;
}

export function createPlaceholder(kind: PlaceholderKind, label: string): Placeholder {
  return Object.freeze(Object.defineProperty({ kind, label }, BRAND, { value: true }));
}

/** By a brand, since the extension's recorder and the page's views are two copies of this code. */
export function isPlaceholder(value: object): value is Placeholder {
  return Object.hasOwn(value, BRAND);
}

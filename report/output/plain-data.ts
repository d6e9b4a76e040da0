import { classify } from '../../recorder/values/classify.js';
import { isPlaceholder } from '../../recorder/values/placeholder.js';

const MAX_DEPTH = 200;
/** Shared objects are written out at each place, which could grow exponentially without a bound. */
const MAX_REPEATED_SIZE = 20_000_000;

function plainAtom(value: unknown): unknown {
  if (value === undefined) return '[undefined]';
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'number' && !Number.isFinite(value)) return `[${value}]`;
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '[Invalid Date]' : value.toISOString();
  if (value instanceof RegExp || value instanceof URL) return value.toString();
  if (value instanceof ArrayBuffer || ArrayBuffer.isView(value)) {
    return `[${value.constructor.name}, ${value.byteLength} bytes]`;
  }
  const { kind, text } = classify(value);
  if (kind === 'library') return text;
  return isPlaceholder(value) ? `[${value.kind} ${value.label}]` : undefined;
}

/** Whether an array is so much longer than its content that a list of its items would be too. */
function isMostlyHoles(items: readonly unknown[]): boolean {
  return items.length > 1000 && Object.keys(items).length < items.length / 2;
}

/**
 * A decoded value as JSON data for people and scripts to read. It is not meant to be read back:
 * what JSON lacks becomes text. `maxValues` stops early, for a preview.
 */
export function plainData(root: unknown, maxValues = Infinity): unknown {
  const ancestors = new Set<object>();
  const seen = new Set<object>();
  let values = 0;
  let repeatedSize = 0;

  function list<Item>(items: Iterable<Item>, convertItem: (item: Item) => unknown): unknown[] {
    const result: unknown[] = [];
    for (const item of items) {
      if (values > maxValues) break;
      result.push(convertItem(item));
    }
    return result;
  }

  function convertContent(value: object, repeated: boolean): unknown {
    const child = (item: unknown) => convert(item, repeated);
    if (value instanceof Set) return { '[Set]': list(value, child) };
    if (value instanceof Map) return { '[Map]': list(value, (pair) => pair.map(child)) };
    if (Array.isArray(value) && !isMostlyHoles(value)) return list(value, child);
    const pairs = list(Object.getOwnPropertyNames(value), (key) => {
      if (repeated) repeatedSize += key.length;
      return [key, child(Reflect.get(value, key))];
    });
    // Unlike an assignment, this keeps a key such as `__proto__` as data.
    return Object.fromEntries(pairs as [string, unknown][]);
  }

  function convert(value: unknown, insideRepeated: boolean): unknown {
    values++;
    if (insideRepeated)
      repeatedSize += 10 + 2 * ancestors.size + (typeof value === 'string' ? value.length : 0);
    const atom = plainAtom(value);
    if (atom !== undefined || typeof value !== 'object' || !value) return atom;
    if (ancestors.has(value)) return '[circular]';
    if (ancestors.size >= MAX_DEPTH) return '[too deep]';
    const repeated = seen.has(value);
    if (repeated && repeatedSize > MAX_REPEATED_SIZE) return '[repeated]';
    seen.add(value);
    ancestors.add(value);
    const content = convertContent(value, repeated);
    ancestors.delete(value);
    return content;
  }

  return convert(root, false);
}

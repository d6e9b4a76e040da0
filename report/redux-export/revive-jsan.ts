import { createPlaceholder } from '../../recorder/values/placeholder.js';

const MAX_DEPTH = 1000;

/** One step of a reference such as `$.todos[0]["a b"]`. */
const PATH_STEP = /\.(\w+)|\[(\d+)\]|\[("(?:[^\\"]|\\.)*")\]/gy;

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

function follow(root: unknown, path: string): unknown {
  let value = root;
  let end = 0;
  for (const [step, name, index, quoted] of path.matchAll(PATH_STEP)) {
    const key: string = name ?? index ?? JSON.parse(quoted ?? '');
    // Own keys only, so that no reference leads to a prototype.
    if (!isObject(value) || !Object.hasOwn(value, key)) return undefined;
    value = value[key];
    end += step.length;
  }
  return end === path.length ? value : undefined;
}

function reviveLeaf(kind: string, text: string): unknown {
  const constants: Fields = { u: undefined, n: NaN, i: Infinity, y: -Infinity };
  if (Object.hasOwn(constants, kind)) return constants[kind];
  if (kind === 'd') return new Date(Number(text));
  if (kind === 'e') return Object.assign(new Error(text), { stack: '' });
  if (kind === 's' || kind === 'g') return createPlaceholder('symbol', text);
  if (kind === 'f') {
    const name = /^(?:async\s+)?(?:function\s*\*?\s*)?([\w$]*)\s*\(/.exec(text.slice(0, 200))?.[1];
    return createPlaceholder('function', name ?? '');
  }
  if (kind !== 'r') throw new SyntaxError();
  const comma = text.indexOf(',');
  return new RegExp(text.slice(comma + 1), text.slice(0, comma));
}

/**
 * Reads the `{ "$jsan": … }` values that Redux DevTools writes when `serialize` is on, into a copy
 * of `json`. Functions and symbols become placeholders, and nothing is ever evaluated.
 */
export function reviveJsan(json: unknown): unknown {
  const copies = new Map<unknown, unknown>();

  /** A Map or Set is JSON text of its own, whose references start at it or at any outer root. */
  function reviveTag(tag: string, roots: unknown[], depth: number): unknown {
    const [kind, text] = [tag.charAt(0), tag.slice(1)];
    try {
      if (kind === '$') {
        // A reference is always to an object that came earlier, and so has its copy.
        const target = roots.map((root) => follow(root, text)).find((found) => copies.has(found));
        return copies.get(target) ?? createPlaceholder('omitted', `same as ${tag}`);
      }
      if (kind !== 'm' && kind !== 'l') return reviveLeaf(kind, text);
      const content: unknown = JSON.parse(text);
      if (!Array.isArray(content)) throw new SyntaxError();
      const items = revive(content, [content, ...roots], depth + 1) as [unknown, unknown][];
      return kind === 'm' ? new Map(items) : new Set(items);
    } catch (error) {
      if (error instanceof RangeError) throw error;
      return { $jsan: tag };
    }
  }

  function revive(value: unknown, roots: unknown[], depth: number): unknown {
    if (!isObject(value)) return value;
    if (depth > MAX_DEPTH) {
      throw new RangeError(`This Redux DevTools file is nested over ${MAX_DEPTH} levels deep.`);
    }
    if (typeof value.$jsan === 'string') return reviveTag(value.$jsan, roots, depth);
    // Spreading makes even `__proto__` an own key, so the assignments below cannot reach a setter.
    const copy = (Array.isArray(value) ? [...value] : { ...value }) as Fields;
    copies.set(value, copy);
    for (const key of Object.keys(value)) {
      // The app's own `$jsan` key is escaped by wrapping its value in an array.
      const child = value[key];
      const escaped = key === '$jsan' && Array.isArray(child);
      copy[key] = revive(escaped ? child[0] : child, roots, depth + 1);
    }
    return copy;
  }

  return revive(json, [json], 0);
}

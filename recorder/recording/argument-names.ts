import type { Run } from '../../core/tooling.js';

const cache = new WeakMap<object, readonly string[] | undefined>();

function parameterList(source: string): string {
  const isClass = source.startsWith('class');
  const start = isClass ? /\bconstructor\s*\(/.exec(source) : /^[^(=]*\(/.exec(source);
  if (!start) return '';
  // Only what stands outside all brackets and comments is a name or a comma.
  const rest = source
    .slice(start.index + start[0].length, start.index + 2000)
    .replace(/\/\*[^]*?\*\/|\/\/.*/g, '');
  let [depth, list] = [0, ''];
  for (const character of rest) {
    if (')]}'.includes(character) && depth-- === 0) break;
    if ('([{'.includes(character)) depth++;
    if (depth === 0) list += character;
  }
  return list;
}

/** The parameter names in a function's source, by which a report knows a positional password. */
export function argumentNamesOf(signature: Run['signature']): readonly string[] | undefined {
  if (!signature) return undefined;
  if (!cache.has(signature.of)) {
    const names = parameterList(Function.prototype.toString.call(signature.of))
      .split(',')
      .slice(signature.skip)
      .map((parameter) => /^\s*([\w$]+)/.exec(parameter)?.[1] ?? '');
    cache.set(signature.of, names.some(Boolean) ? names : undefined);
  }
  return cache.get(signature.of);
}

import { ownValue } from '../../../recorder/values/structure.js';

const MOST_CAUSES = 10;
const MOST_CHARACTERS = 20_000;
const SHOWN_APART = new Set(['name', 'message', 'stack', 'cause']);

/** An error, or any other value that was thrown or given as a cause. */
export type Thrown =
  | { readonly value: unknown }
  | { readonly headline: string; readonly frames: string; readonly fields: object | undefined };

/** By shape, since a decoded error, or one from another frame, is no `instanceof Error`. */
function readError(value: unknown): { thrown: Thrown; cause: unknown } | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  try {
    const { name, message, stack } = value as Record<string, unknown>;
    if (typeof message !== 'string' || typeof name !== 'string') return undefined;
    const text = typeof stack === 'string' ? stack : '';
    // V8 starts a stack with the name and the message; other engines give the frames alone.
    const isV8 = text.startsWith(name) || text.startsWith('Error') || text.includes('\n    at ');
    const frames = isV8 ? (/\n {4}at .*/s.exec(text)?.[0] ?? '') : text;
    const keys = Object.keys(value).filter((key) => !SHOWN_APART.has(key));
    if (value instanceof AggregateError && !keys.includes('errors')) keys.push('errors');
    const fields = keys.map((key) => [key, ownValue(value, key)?.value] as const);
    const thrown = {
      headline: (message ? `${name}: ${message}` : name).slice(0, MOST_CHARACTERS),
      frames: frames.slice(0, MOST_CHARACTERS).replace(/^\s+/gm, ''),
      fields: fields.length > 0 ? Object.fromEntries(fields) : undefined,
    };
    return { thrown, cause: ownValue(value, 'cause')?.value };
  } catch {
    return undefined;
  }
}

/** What was thrown, then its cause, and so on. A cycle ends the chain. */
export function errorChain(error: unknown): Thrown[] {
  const chain: Thrown[] = [];
  const seen = new Set<unknown>();
  let value = error;
  do {
    seen.add(value);
    const read = chain.length < MOST_CAUSES ? readError(value) : undefined;
    chain.push(read?.thrown ?? { value });
    value = read?.cause;
  } while (value !== undefined && !seen.has(value));
  return chain;
}

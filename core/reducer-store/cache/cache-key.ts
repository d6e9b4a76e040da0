/** Plain data, compared by value. */
export type CacheKey =
  | string
  | number
  | boolean
  | null
  | readonly (CacheKey | undefined)[]
  | { readonly [field: string]: CacheKey | undefined };

/** Equal for equal keys and for no others. JSON would confuse undefined, null and NaN. */
export function keyText(key: unknown): string {
  if (typeof key === 'string') return JSON.stringify(key);
  if (key == null || typeof key === 'number' || typeof key === 'boolean') return `${key}`;
  if (Array.isArray(key)) return `[${Array.from(key, keyText).join()}]`;
  if (typeof key === 'object' && [Object.prototype, null].includes(Object.getPrototypeOf(key))) {
    const fields = Object.entries(key).map(([name, value]) => `${keyText(name)}:${keyText(value)}`);
    return `{${fields.sort().join()}}`;
  }
  throw new TypeError(
    'A cache key holds only strings, numbers, booleans, null, lists and plain objects. ' +
      'For anything else use its id or its text.',
  );
}

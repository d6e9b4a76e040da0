export type Fields = Record<string, unknown>;

export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** What to compare an object by; undefined for one whose content is out of reach. */
function contentOf(value: object): object | undefined {
  if (value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof Date) return [value.getTime()];
  return /Object|Array/.test(Object.prototype.toString.call(value)) ? value : undefined;
}

/** Whether two values have the same types and content. Skips what they share, and ends on cycles. */
export function sameData(left: unknown, right: unknown, met?: Map<object, object>): boolean {
  if (Object.is(left, right)) return true;
  if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return false;
  if (Object.getPrototypeOf(left) !== Object.getPrototypeOf(right)) return false;
  if (met?.get(left) === right) return true;
  const pairs = (met ?? new Map<object, object>()).set(left, right);
  const first = contentOf(left) as Fields | undefined;
  const second = contentOf(right) as Fields | undefined;
  if (!first || !second) return false;
  const keys = Object.keys(first);
  return (
    keys.length === Object.keys(second).length &&
    keys.every((key) => Object.hasOwn(second, key) && sameData(first[key], second[key], pairs))
  );
}

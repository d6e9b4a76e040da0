export type Fields = Record<string, unknown>;

/**
 * A plain object as Redux has it: one from another frame, or with no prototype, counts too. The
 * core's `isPlainObject` is narrower, since it chooses the objects that are safe to copy quickly.
 */
export function isFields(value: unknown): value is Fields {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** What to compare an object by; undefined for one whose content is out of reach. */
function contentOf(value: object): object | undefined {
  if (value instanceof Map || value instanceof Set) return [...value];
  if (value instanceof Date) return [value.getTime()];
  if (Array.isArray(value) || isFields(value)) return value;
  // With no field to show, as an ArrayBuffer has none, any two would look alike.
  const isOrdinary = /Object|Array/.test(Object.prototype.toString.call(value));
  return isOrdinary && Object.keys(value).length > 0 ? value : undefined;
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

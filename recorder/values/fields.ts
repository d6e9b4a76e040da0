export type Fields = Record<string, unknown>;

/** For reading the fields of any value. `null` and `undefined` have none. */
export const fieldsOf = (value: unknown): Fields => Object(value) as Fields;

/**
 * A plain object as Redux has it: one from another frame, or with no prototype, counts too. The
 * core's `isPlainObject` is narrower, since it chooses the objects that are safe to copy quickly.
 */
export function isFields(value: unknown): value is Fields {
  if (typeof value !== 'object' || !value) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return !prototype || !Object.getPrototypeOf(prototype);
}

import { equalValues } from '../values/equality.js';
import { isFields } from '../values/fields.js';

const MOST_KEYS_IN_TYPE = 3;

function differ(before: unknown, after: unknown): boolean {
  try {
    return !equalValues(before, after);
  } catch {
    // A proxy refused to be read. The write must be recorded all the same.
    return true;
  }
}

/** A write that has no name is called after the keys that it changed. */
export function typeOfWrite(before: unknown, after: unknown): string {
  if (!isFields(before) || !isFields(after)) return 'set';
  const keys = Object.keys({ ...before, ...after }).filter((key) =>
    differ(before[key], after[key]),
  );
  if (keys.length === 0) return 'set (no change)';
  const named = keys.length > MOST_KEYS_IN_TYPE ? [...keys.slice(0, MOST_KEYS_IN_TYPE), '…'] : keys;
  return `set ${named.join(', ')}`;
}

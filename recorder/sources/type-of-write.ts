import { equalLiveValues } from '../values/equality.js';
import { isFields } from '../values/fields.js';

const MOST_KEYS_IN_TYPE = 3;

/** A write that has no name is called after the keys that it changed. */
export function typeOfWrite(before: unknown, after: unknown): string {
  if (!isFields(before) || !isFields(after)) return 'set';
  const keys = Object.keys({ ...before, ...after }).filter(
    (key) => !equalLiveValues(before[key], after[key]),
  );
  if (keys.length === 0) return 'set (no change)';
  const named = keys.length > MOST_KEYS_IN_TYPE ? [...keys.slice(0, MOST_KEYS_IN_TYPE), '…'] : keys;
  return `set ${named.join(', ')}`;
}

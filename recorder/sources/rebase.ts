import { isFields, type Fields } from '../values/fields.js';
import { equalLiveValues } from '../values/equality.js';
import { idOf } from '../values/item-identity.js';

/** Stands for a key that an object lacks, so that adding and deleting are changes like any other. */
const ABSENT = {};

type Lists = [unknown[], unknown[], unknown[]];

const slot = (owner: Fields, key: string) => (Object.hasOwn(owner, key) ? owner[key] : ABSENT);

/** Whether three values are forms of one container, so that their keys mean the same. */
function lineUp(forms: unknown[]): forms is [Fields, Fields, Fields] {
  const [before, after, target] = forms;
  if (forms.includes(ABSENT)) return false;
  if (Array.isArray(before) && Array.isArray(after) && Array.isArray(target)) {
    return before.length === after.length && before.length <= target.length;
  }
  return forms.every(isFields) && new Set(forms.map(idOf)).size === 1;
}

/** `target` with the items that `after` has gained at one end. Undefined for any other change. */
function withAddedItems(before: unknown[], after: unknown[], target: unknown[]) {
  const starts = (part: unknown[]) => equalLiveValues(after.slice(0, part.length), part);
  const ends = (part: unknown[]) => equalLiveValues(after.slice(after.length - part.length), part);
  const added = after.length - before.length;
  // Several items in place of none may as well be a new list.
  if (added <= 0 || (before.length === 0 && added > 1)) return undefined;
  if (target.length > before.length && (starts(target) || ends(target))) return after;
  if (starts(before)) return [...target, ...after.slice(-added)];
  return ends(before) ? [...after.slice(0, added), ...target] : undefined;
}

/**
 * Makes the change from `before` to `after` in `target`, a third form of the same state. Where
 * `target` differs from `before` in a place that changed, nobody can know what was meant: `target`
 * keeps its value there, and the path is added to `conflicts`.
 */
export function rebase(
  before: unknown,
  after: unknown,
  target: unknown,
  conflicts: string[],
  path = '',
): unknown {
  const same = (left: unknown, right: unknown) =>
    left === ABSENT || right === ABSENT ? left === right : equalLiveValues(left, right);
  if (same(before, after) || same(after, target)) return target;
  const forms = [before, after, target];
  if (!lineUp(forms)) {
    if (same(before, target)) return after;
    const grown = forms.every(Array.isArray) && withAddedItems(...(forms as Lists));
    if (grown) return grown;
    conflicts.push(path || 'the state');
    return target;
  }
  if (Array.isArray(target) && same(before, target)) return after;
  const result = new Map(Object.entries(forms[2]));
  for (const key of Object.keys({ ...forms[0], ...forms[1] })) {
    const [was, is, kept] = forms.map((form) => slot(form, key));
    const value = rebase(was, is, kept, conflicts, path ? `${path}.${key}` : key);
    if (value === ABSENT) result.delete(key);
    else result.set(key, value);
  }
  return Array.isArray(target) ? [...result.values()] : Object.fromEntries(result);
}

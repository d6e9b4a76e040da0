import type { Entry } from '../../../recorder/history/entry.js';
import { conceal } from './conceal.js';

const copies = new WeakMap<Entry, Entry>();

/** An entry that is safe as a prop, though it holds the app's values. Always the same copy. */
export function concealedEntry(entry: Entry): Entry {
  let copy = copies.get(entry);
  if (!copy) copies.set(entry, (copy = conceal({ ...entry })));
  return copy;
}

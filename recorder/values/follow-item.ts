import { runAtOnce } from '../work.js';
import { identityKey, idOf, type IdentityOf } from './item-identity.js';
import { matchItems } from './match-items.js';

/**
 * Where the item at `index` of `list` stands in `other`, an earlier or later form of that list; -1
 * if it is not there. An item that `matchItems` cannot place is known by its index, provided that
 * it has no id and the list has kept its length.
 */
export function followItem(
  list: readonly unknown[],
  index: number,
  other: readonly unknown[],
  identityOf: IdentityOf,
): number {
  const same = (one: unknown, another: unknown) =>
    Object.is(one, another) ||
    Object.is(identityKey(one, identityOf), identityKey(another, identityOf));
  const item = list[index];
  const keptLength = list.length === other.length;
  const hasIdentity = typeof item === 'object' && item !== null;
  // Two flags that swap their values have both been changed, and not moved.
  if (hasIdentity ? same(item, other[index]) : keptLength) return index;

  // What stands around the item tells an insertion from a change, where equal values repeat.
  const shorter = Math.min(list.length, other.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && same(list[head], other[head])) head++;
  while (head + tail < shorter && same(list.at(-1 - tail), other.at(-1 - tail))) tail++;
  if (index < head) return index;
  if (index >= list.length - tail) return index + other.length - list.length;

  const middle = (items: readonly unknown[]) => items.slice(head, items.length - tail);
  const matches = runAtOnce(matchItems(middle(other), middle(list), identityOf));
  const match = matches[index - head] ?? -1;
  if (match >= 0) return head + match;
  const placeIsFree = keptLength && !matches.includes(index - head);
  return placeIsFree && idOf(item) === undefined ? index : -1;
}

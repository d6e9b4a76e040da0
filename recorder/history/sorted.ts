/** How many of `items`, which are sorted by `keyOf`, have a key of at most `limit`. */
export function countUpTo<Item>(
  items: readonly Item[],
  limit: number,
  keyOf: (item: Item) => number,
): number {
  let [low, high] = [0, items.length];
  // Most questions are about the newest end.
  if (high === 0 || keyOf(items[high - 1] as Item) <= limit) return high;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyOf(items[middle] as Item) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

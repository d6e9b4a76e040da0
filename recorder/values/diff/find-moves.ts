import { diff } from 'jsondiffpatch/with-text-diffs';

/** jsondiffpatch takes time in proportion to the square of the length. */
const LONGEST_FOR_LIBRARY = 100;
const MOVE_MARK = 3;

function movesByLibrary(order: number[]): number[] {
  const sorted = order.toSorted((first, second) => first - second);
  const delta = diff(sorted, order) ?? {};
  return Object.values(delta as Record<string, unknown>).flatMap((change) =>
    Array.isArray(change) && change[2] === MOVE_MARK ? [order[change[1] as number] ?? -1] : [],
  );
}

/** All but a longest increasing subsequence, found by patience sorting in n log n time. */
function movesByPatience(order: number[]): number[] {
  const pileTops: number[] = [];
  const previous = new Int32Array(order.length);
  for (const [position, source] of order.entries()) {
    let low = 0;
    for (let high = pileTops.length; low < high;) {
      const middle = (low + high) >> 1;
      if ((order[pileTops[middle] ?? 0] ?? 0) < source) low = middle + 1;
      else high = middle;
    }
    previous[position] = low > 0 ? (pileTops[low - 1] ?? -1) : -1;
    pileTops[low] = position;
  }
  const stays = new Uint8Array(order.length);
  for (let at = pileTops.at(-1) ?? -1; at >= 0; at = previous[at] ?? -1) stays[at] = 1;
  return order.filter((_source, position) => !stays[position]);
}

/** Given the old indexes of items in their new order, the fewest that must have moved. */
export function findMoves(order: number[]): number[] {
  return order.length <= LONGEST_FOR_LIBRARY ? movesByLibrary(order) : movesByPatience(order);
}

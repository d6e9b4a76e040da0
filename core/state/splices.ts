/** At `start` of the old array, `removed` gave way to `added`. */
export interface Splice {
  readonly start: number;
  readonly removed: readonly unknown[];
  readonly added: readonly unknown[];
}

/** The one splice that leads from `before` to `after`: all between their equal heads and tails. */
export function spliceBetween(before: readonly unknown[], after: readonly unknown[]): Splice {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && Object.is(before[start], after[start])) start++;
  let tail = 0;
  while (tail < shorter - start && Object.is(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  return {
    start,
    removed: before.slice(start, before.length - tail),
    added: after.slice(start, after.length - tail),
  };
}

/** For each value, the indexes that have it, the last first. */
export function indexesByValue(items: readonly unknown[]): Map<unknown, number[]> {
  const indexes = new Map<unknown, number[]>();
  for (let index = items.length - 1; index >= 0; index--) {
    const known = indexes.get(items[index]);
    if (known) known.push(index);
    else indexes.set(items[index], [index]);
  }
  return indexes;
}

/** Splits a splice at the items that it removes and adds again in the same order. */
function splitAtKeptItems({ start, removed, added }: Splice): Splice[] {
  const indexes = indexesByValue(removed);
  const parts: Splice[] = [];
  let from = 0;
  let inserted: unknown[] = [];
  const endPart = (to: number): void => {
    if (to > from || inserted.length > 0)
      parts.push({ start: start + from, removed: removed.slice(from, to), added: inserted });
    from = to + 1;
    inserted = [];
  };
  for (const item of added) {
    const candidates = indexes.get(item) ?? [];
    let kept = candidates.pop();
    while (kept !== undefined && kept < from) kept = candidates.pop();
    if (kept === undefined) inserted.push(item);
    else endPart(kept);
  }
  endPart(removed.length);
  return parts;
}

/** Splits a splice that keeps the length into one for each index that differs. */
function splitByIndex({ start, removed, added }: Splice): Splice[] {
  return Array.from(removed).flatMap((item, index) =>
    Object.is(item, added[index])
      ? []
      : [{ start: start + index, removed: [item], added: [added[index]] }],
  );
}

function sizeOf(parts: readonly Splice[]): number {
  return parts.reduce((sum, { removed, added }) => sum + Math.max(removed.length, added.length), 0);
}

/** The small splices that most likely led from `before` to `after`, in order. */
export function splicesBetween(before: readonly unknown[], after: readonly unknown[]): Splice[] {
  const whole = spliceBetween(before, after);
  const { start, removed, added } = whole;
  if (removed.length === 0 || added.length === 0) return [whole];
  // Of guesses that change as many items, the earlier one wins.
  const guesses = [
    ...(removed.length === added.length ? [splitByIndex(whole)] : []),
    // An equal tail may be chance, as when the last item is pushed once more.
    splitAtKeptItems({ start, removed: before.slice(start), added: after.slice(start) }),
    splitAtKeptItems(whole),
  ];
  return guesses.reduce((best, guess) => (sizeOf(guess) < sizeOf(best) ? guess : best));
}

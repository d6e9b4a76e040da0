import type { Change } from './change.js';
import { isIndex, isObject, isSameList, namedKeysOf } from './container.js';
import { deleteField, spliceItems } from './edits.js';
import { Link } from './link.js';
import { indexesByValue, spliceBetween, splicesBetween, type Splice } from './splices.js';
import { warnOfAmbiguity } from './warnings.js';

/** Each assignment of a frozen object makes a new copy, so one that only moved must keep its node. */
const isFrozenObject = (value: unknown) => isObject(value) && Object.isFrozen(value);

export class ArrayLink extends Link<unknown[]> {
  /** Below this index, the store has moved no item, so an index means the same in both arrays. */
  #aligned = Infinity;

  catchUp(): void {
    const { original, base } = this;
    if (!isSameList(original, base)) {
      const difference = spliceBetween(base, original);
      this.carry(() => (this.diverged ? this.#merge() : this.#mirror(difference)));
      base.length = original.length;
      for (let index = difference.start; index < base.length; index++)
        base[index] = original[index];
    }
    for (const key of namedKeysOf(original)) this.catchUpField(key);
    if (this.node.irregular) for (const key of namedKeysOf(base)) this.catchUpField(key);
  }

  catchUpAt(key: PropertyKey): void {
    const { original, base } = this;
    if (!this.#hasSameEnds()) return this.catchUp();
    if (original.length > base.length) this.#append();
    const index = key as number;
    if (Object.is(original[index], base[index])) return;
    if (!isIndex(key)) return this.catchUpField(key);
    if (this.diverged || isFrozenObject(original[index]) || isFrozenObject(base[index]))
      return this.catchUp();
    this.catchUpField(key);
  }

  beforeShift(from: number): void {
    const { original, base } = this;
    const end = Math.min(this.#aligned, base.length);
    for (let index = from; index < end; index++)
      if (!Object.is(original[index], base[index])) return this.catchUp();
  }

  override noteWrite(change: Change): void {
    super.noteWrite(change);
    this.#aligned = Math.min(this.#aligned, this.#firstMovedIndex(change));
  }

  #firstMovedIndex(change: Change): number {
    const { length } = this.base;
    switch (change.kind) {
      case 'splice':
        return change.removed === change.items.length ? Infinity : change.index;
      case 'set':
        if (change.key === 'length') return Math.min(Number(change.value), length);
        return Number(change.key) < length ? Infinity : length;
      case 'delete':
        return Infinity;
      case 'replace':
        return 0;
    }
  }

  /** Whether the original looks as if nothing but `push` has happened to it. */
  #hasSameEnds(): boolean {
    const { original, base } = this;
    const last = base.length - 1;
    if (last < 0) return true;
    return (
      original.length > last &&
      Object.is(original[0], base[0]) &&
      Object.is(original[last], base[last])
    );
  }

  #append(): void {
    const { base } = this;
    const added = this.original.slice(base.length);
    this.carry(() => this.#splice(this.#items.length, 0, added));
    for (const item of added) base.push(item);
  }

  get #items(): unknown[] {
    return this.node.content as unknown[];
  }

  #splice(
    index: number,
    count: number,
    values: readonly unknown[],
    slotFor = (value: unknown) => this.node.owner.adopt(value),
  ): void {
    spliceItems(this.node, index, count, Array.from(values, slotFor));
    for (let offset = 0; offset < values.length; offset++)
      if (!(offset in values)) deleteField(this.node, String(index + offset));
  }

  /** The node holds what `base` does, so the difference applies as it is. */
  #mirror({ start, removed, added }: Splice): void {
    const indexes = indexesByValue(removed);
    this.#splice(start, removed.length, added, (value) => {
      const former = indexes.get(value)?.pop();
      return former === undefined ? this.node.owner.adopt(value) : this.#items[start + former];
    });
  }

  /** Both arrays have changed. The last part goes first, so that the indexes of the others hold. */
  #merge(): void {
    const parts = splicesBetween(this.base, this.original).reverse();
    if (process.env.NODE_ENV !== 'production') {
      const removed = new Set(parts.flatMap((part) => part.removed));
      const hasMoves = parts.some(({ added }) => added.some((item) => removed.has(item)));
      if (hasMoves || parts.some((part) => this.#isAmbiguous(part))) warnOfAmbiguity(this.node);
    }
    for (const { start, removed, added } of parts) {
      const end = start + removed.length;
      const pushed = end === this.base.length ? added.slice(removed.length) : [];
      const inserted = added.slice(0, added.length - pushed.length);
      this.#splice(this.#items.length, 0, pushed);
      if (end <= this.#aligned) {
        this.#splice(start, removed.length, inserted);
        this.#aligned += inserted.length - removed.length;
      } else {
        this.#spliceByItems({ start, removed, added: inserted });
        if (inserted.length !== removed.length) this.#aligned = Math.min(this.#aligned, start);
      }
    }
  }

  /** Whether the code that made a splice could have meant other places in the store's array. */
  #isAmbiguous({ start, removed, added }: Splice): boolean {
    const { base } = this;
    if (start === base.length) return false;
    const end = start + removed.length;
    const mayBePop = end === base.length && added.length < removed.length;
    const isBesideItsLike =
      start > 0 &&
      added.length !== removed.length &&
      Object.is(base[start - 1], (added.length > removed.length ? added : removed).at(-1));
    // What looks like the old item in its place may be that item pushed once more.
    const repeatsNext = end < base.length && added.includes(base[end]);
    return (
      end > this.#aligned ||
      (mayBePop && this.#aligned < Infinity) ||
      isBesideItsLike ||
      repeatsNext
    );
  }

  /** The store has moved these items, so they are looked for. New ones follow their neighbour. */
  #spliceByItems({ start, removed, added }: Splice): void {
    const { node } = this;
    const indexOf = (value: unknown) => this.#items.indexOf(node.owner.lookUp(value, node));
    let place: number | undefined;
    for (const value of removed) {
      const index = indexOf(value);
      if (index < 0) continue;
      this.#splice(index, 1, []);
      place = Math.min(place ?? index, index);
    }
    if (place === undefined) {
      const neighbour = start > 0 ? indexOf(this.base[start - 1]) : -1;
      place = neighbour < 0 ? Math.min(start, this.#items.length) : neighbour + 1;
    }
    this.#splice(place, 0, added);
  }
}

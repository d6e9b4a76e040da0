import { isIrregular, isObject, listContent, valuesOf } from './container.js';
import type { Copies } from './copies.js';
import { NodeTag } from './state-node.js';
import { trackableKind } from './trackable.js';
import type { TrackedNode } from './tracked-node.js';

// What decides whether an object that is assigned again is the item that it was before.

/** A constant that holds more values than this is not copied for each place: that could take hours. */
const MOST_VALUES_IN_CONSTANT = 250;

/** Nobody can write to it, so it is not followed, and each assignment makes a copy of its own. */
export function isFixed(source: object): boolean {
  return Object.isFrozen(source) || NodeTag.nodeOf(source) !== undefined;
}

/**
 * Whether a fixed object gets a copy for each place within one assignment too, as a frozen empty
 * array must. A snapshot does not, since it is to come back with its shared references.
 */
export function isConstant(source: object): boolean {
  if (NodeTag.nodeOf(source) || !Object.isFrozen(source)) return false;
  const parts = [source];
  let count = 0;
  for (const part of parts) {
    const kind = trackableKind(part);
    const values = kind ? valuesOf(kind, part, isIrregular(part)) : [];
    count += values.length;
    // A cycle ends here as well.
    if (count > MOST_VALUES_IN_CONSTANT) return false;
    for (const value of values) if (isObject(value) && Object.isFrozen(value)) parts.push(value);
  }
  return true;
}

/** Compares the app's objects with their copies, at any depth, for the length of one assignment. */
export class Comparison {
  readonly #copies: Copies;
  readonly #isSameItem: (copy: TrackedNode) => boolean;
  readonly #changed = new Set<object>();

  /** `isSameItem` names the copies that count as unchanged whatever they hold. */
  constructor(copies: Copies, isSameItem: (copy: TrackedNode) => boolean) {
    this.#copies = copies;
    this.#isSameItem = isSameItem;
  }

  /** `top` and each original below it, if they all hold what their copies do. */
  unchangedParts(top: object): Iterable<object> | undefined {
    const holders = new Map<object, object | undefined>([[top, undefined]]);
    for (const [source] of holders) {
      const children = this.#childrenIfSame(source);
      if (!children) {
        // Those on the way here are asked about next, and need not be walked again.
        for (let part: object | undefined = source; part; part = holders.get(part))
          this.#changed.add(part);
        return undefined;
      }
      for (const child of children) if (!holders.has(child)) holders.set(child, source);
    }
    return holders.keys();
  }

  #childrenIfSame(source: object): object[] | undefined {
    const copies = this.#copies;
    const copy = copies.get(source) as TrackedNode;
    if (this.#changed.has(source) || copy.adoption || isFixed(source)) return undefined;
    if (this.#isSameItem(copy)) return [];
    const given = listContent(copy.kind, source);
    const stored = listContent(copy.kind, copy.content);
    const isSame =
      given.length === stored.length &&
      given.every((value, index) => Object.is(copies.lookUp(value), stored[index]));
    return isSame ? given.filter(isObject).filter((value) => copies.get(value)) : undefined;
  }
}

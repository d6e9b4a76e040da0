import { isIrregular, isObject, listContent, valuesOf } from './container.js';
import type { Copies } from './copies.js';
import { NodeTag } from './state-node.js';
import { trackableKind } from './trackable.js';
import { childrenOf, type TrackedNode } from './tracked-node.js';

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

/** Which node an object is compared with, and when the outcome is known without looking. */
export interface ComparisonRules {
  copyOf(source: object): TrackedNode | undefined;
  knownToBeSame(copy: TrackedNode, source: object): boolean | undefined;
}

/** Compares objects with their copies, at any depth, for the length of one assignment. */
export class Comparison {
  readonly #rules: ComparisonRules;
  readonly #changed = new Set<object>();

  constructor(rules: ComparisonRules) {
    this.#rules = rules;
  }

  /** `top` and each object below it, if they all hold what their copies do. */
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
    const rules = this.#rules;
    const copy = rules.copyOf(source);
    if (!copy || copy.adoption || this.#changed.has(source)) return undefined;
    const known = rules.knownToBeSame(copy, source);
    if (known !== undefined) return known ? [] : undefined;
    const given = listContent(copy.kind, source);
    const stored = listContent(copy.kind, copy.content);
    const slotFor = (value: unknown) =>
      (isObject(value) && rules.copyOf(value)) || copy.owner.lookUp(value);
    const isSame =
      given.length === stored.length &&
      given.every((value, index) => Object.is(slotFor(value), stored[index]));
    return isSame ? given.filter(isObject).filter((value) => rules.copyOf(value)) : undefined;
  }
}

/**
 * For an earlier snapshot that is put back in place of `replaced`. Gives, for each part of it, the
 * node there that still holds the same, so that components which show it need not render again.
 */
export function keptNodesOf(
  replaced: TrackedNode,
  copies: Copies,
): (snapshot: object) => TrackedNode | undefined {
  const present = new Set<unknown>([replaced]);
  for (const node of present)
    for (const child of childrenOf(node as TrackedNode)) present.add(child);
  // Its own node, or the copy that an earlier restore made of it.
  const copyOf = (snapshot: object) =>
    [NodeTag.nodeOf(snapshot), copies.get(snapshot)].find((node) => present.has(node)) as
      TrackedNode | undefined;
  const comparison = new Comparison({
    copyOf,
    knownToBeSame: (node, snapshot) => (!node.stale && node.lastSnapshot === snapshot) || undefined,
  });
  return (snapshot) => comparison.unchangedParts(snapshot) && copyOf(snapshot);
}

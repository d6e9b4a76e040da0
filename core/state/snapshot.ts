import { convertSlots, copyContainer, isIrregular, isObject } from './container.js';
import { NodeTag } from './state-node.js';
import { trackableKind } from './trackable.js';
import { liveNodeOf } from './tracked-node.js';

const MOST_DEPTH = 100;

/**
 * Replaces the objects in `value` for which `swap` gives something. Only the containers that lead
 * to one are copied, so a value with none comes back as it is.
 */
export function swapDeep<Value>(value: Value, swap: (inner: object) => unknown): Value {
  const results = new Map<object, unknown>();
  const visit = (source: object, depth: number): unknown => {
    if (!results.has(source)) {
      const swapped = swap(source);
      results.set(source, swapped ?? source);
      const kind = !swapped && depth && !NodeTag.nodeOf(source) && trackableKind(source);
      if (kind) {
        const irregular = kind === 'object' && isIrregular(source);
        const copy = copyContainer(kind, source, irregular);
        convertSlots(kind, copy, irregular, (inner) => {
          const result = visit(inner, depth - 1);
          if (result !== inner) results.set(source, copy);
          return result;
        });
      }
    }
    return results.get(source);
  };
  return isObject(value) ? (visit(value, MOST_DEPTH) as Value) : value;
}

/**
 * The immutable, proxy-free form of a store or of any part of it, fit for `structuredClone`. Parts
 * that did not change are the same objects as in the snapshot before. An array or object of your
 * own that holds live items, such as the result of `filter`, comes back holding their snapshots.
 */
export function snapshot<Value>(value: Value): Value {
  return swapDeep(value, (inner) => {
    const node = liveNodeOf(inner);
    return node?.owner.snapshot(node);
  });
}

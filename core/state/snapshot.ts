import { convertSlots, copyContainer, isIrregular, type ContainerKind } from './container.js';
import { snapshotNodes } from './state-node.js';
import { trackableKind } from './trackable.js';
import { liveNodes } from './tracked-node.js';

/**
 * Replaces the objects in `value` for which `swap` gives something. Only the containers that lead
 * to one are copied, so a value with none comes back as it is.
 */
export function swapDeep<Value>(value: Value, swap: (inner: object) => unknown): Value {
  if (typeof value !== 'object' || !value) return value;
  const visits = new Map<object, { swapped: unknown; holders: object[] }>();
  const affected = new Set<object>();
  const visit = (inner: object, holder?: object): object => {
    let found = visits.get(inner);
    if (!found) visits.set(inner, (found = { swapped: swap(inner), holders: [] }));
    if (holder) found.holders.push(holder);
    if (found.swapped) affected.add(inner);
    return inner;
  };
  const copies = new Map<object, [kind: ContainerKind, copy: object, irregular: boolean]>();
  visit(value);
  for (const [source, { swapped }] of visits) {
    const kind =
      !swapped && !liveNodes.get(source) && !snapshotNodes.get(source) && trackableKind(source);
    if (!kind) continue;
    const irregular = kind === 'object' && isIrregular(source);
    const copy = copyContainer(kind, source, irregular);
    copies.set(source, [kind, copy, irregular]);
    convertSlots(kind, copy, irregular, (inner) => visit(inner, source));
  }
  for (const inner of affected)
    visits.get(inner)?.holders.forEach((holder) => affected.add(holder));
  const result = (inner: object) =>
    affected.has(inner) ? (visits.get(inner)?.swapped ?? copies.get(inner)?.[1]) : inner;
  for (const [source, copy] of copies) if (affected.has(source)) convertSlots(...copy, result);
  return result(value) as Value;
}

/**
 * The immutable, proxy-free form of a store or of any part of it, fit for `structuredClone`. Parts
 * that did not change are the same objects as in the snapshot before. An array or object of your
 * own that holds live items, such as the result of `filter`, comes back holding their snapshots.
 */
export function snapshot<Value>(value: Value): Value {
  return swapDeep(value, (inner) => {
    const node = liveNodes.get(inner);
    return node?.owner.snapshot(node);
  });
}

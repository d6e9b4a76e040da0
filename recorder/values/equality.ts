import { classWithPrivateFields } from '../../core/tooling.js';
import { describe } from './describe.js';
import { slotsOf, structureOf } from './structure.js';

/** What tells two values of a kind apart that paths do not lead into. */
function leafSlots(value: unknown): unknown[] | undefined {
  const description = describe(value);
  switch (description.kind) {
    case 'date':
      return [Number(value)];
    case 'regexp':
    case 'url':
      return [String(value)];
    case 'error':
      return [(value as Error).name, (value as Error).message, (value as Error).stack];
    case 'placeholder':
      // A mirror has a new placeholder each time that the same function is sent.
      return description.placeholder === value ? Object.values(description.placeholder) : undefined;
    default:
      return undefined;
  }
}

/**
 * Deep equality that skips equal references, so it costs as much as the two values differ.
 * `resolve` gives the container that an object stands for.
 */
export function equalValues(
  first: unknown,
  second: unknown,
  resolve = (value: object): object => value,
): boolean {
  const pairs = [first, second];
  const compared = new Map<unknown, unknown[]>();
  while (pairs.length > 0) {
    const [one, other] = [pairs.pop(), pairs.pop()];
    if (Object.is(one, other) || compared.get(one)?.includes(other)) continue;
    if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false;
    if (!compared.get(one)?.push(other)) compared.set(one, [other]);
    const [a, b] = [resolve(one), resolve(other)];
    const kind = structureOf(a);
    if (kind !== structureOf(b) || (kind && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)))
      return false;
    // What cannot be read may differ.
    if (kind && classWithPrivateFields(a)) return false;
    const [left, right] = kind ? [slotsOf(a), slotsOf(b)] : [leafSlots(a), leafSlots(b)];
    if (!left || left.length !== right?.length) return false;
    left.forEach((slot, index) => Object.is(slot, right[index]) || pairs.push(right[index], slot));
  }
  return true;
}

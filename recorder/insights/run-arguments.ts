import { classify } from '../values/classify.js';
import { slotsOf, structureOf } from '../values/structure.js';

const MOST_PARTS = 100;
const LONGEST_TEXT = 500;

/** A payload's keys and values as texts, outermost first. Two payloads are compared by these. */
export function partsOf(payload: unknown): string[] {
  const parts: string[] = [];
  const values = [payload];
  for (const value of values) {
    if (typeof value === 'string') parts.push(`"${value.slice(0, LONGEST_TEXT)}`);
    else if (typeof value === 'number') parts.push(String(value));
    else if (!structureOf(value)) parts.push(classify(value).text);
    else for (const slot of slotsOf(value)) if (values.push(slot) > MOST_PARTS) break;
  }
  return parts;
}

/** Whether `longer` is `shorter` with something put in at one place. */
function isInsertion(shorter: string, longer: string): boolean {
  let head = 0;
  while (head < shorter.length && shorter[head] === longer[head]) head++;
  return shorter.length < longer.length && longer.endsWith(shorter.slice(head));
}

/** Whether two payloads differ only as a text does while somebody types or deletes. */
export function differByTyping(before: readonly string[], after: readonly string[]): boolean {
  if (before.length !== after.length) return false;
  return after.every((part, index) => {
    const old = before[index] ?? '';
    if (old === part) return true;
    return part.startsWith('"') && (isInsertion(old, part) || isInsertion(part, old));
  });
}

import type { Entry } from '../../../recorder/history/entry.js';
import { ownValue, structureOf } from '../../../recorder/values/structure.js';
import type { EntryNode } from './entry-node.js';

const MOST_CHARACTERS = 200;
const MOST_VALUES = 40;

function* valuesIn(value: object): Generator {
  const kind = structureOf(value);
  if (kind === 'map' || kind === 'set') {
    yield* (value as Set<unknown>).values();
  } else if (kind === 'array') {
    const { length } = value as unknown[];
    for (let index = 0; index < length; index++) yield ownValue(value, index)?.value;
  } else if (kind === 'object') {
    for (const key in value) yield ownValue(value, key)?.value;
  }
}

/** The error's message, then the payload's strings, numbers and booleans, outermost first. */
function summarise({ error, kind, payload, type }: Entry): string {
  const parts: string[] = [];
  try {
    const isObject = typeof error === 'object' && error !== null;
    // An edit's path is in its type already.
    const data = kind === 'edit' ? ownValue(Object(payload), 'value')?.value : payload;
    const values = [isObject ? ownValue(error, 'message')?.value : error, data];
    for (const value of values) {
      if (typeof value === 'string') {
        if (value && value !== type) parts.push(value.slice(0, MOST_CHARACTERS));
      } else if (typeof value === 'number' || typeof value === 'boolean') {
        parts.push(String(value));
      } else if (typeof value === 'object' && value !== null && values.length < MOST_VALUES) {
        for (const child of valuesIn(value)) if (values.push(child) >= MOST_VALUES) break;
      }
    }
  } catch {
    // A proxy in the payload refused to be read. What came before it still says something.
  }
  return parts.join(', ').slice(0, MOST_CHARACTERS);
}

/** One bounded line about a run, which its row shows and the filter searches. */
export function summaryOf(node: EntryNode): string {
  return (node.summary ??= summarise(node.entry));
}

import type { Work } from '../../recorder/work.js';
import type { BugReport } from '../format/report.js';

const ITEMS_PER_PART = 2000;
/** A report's long lists are fields of its history, so they stand this deep. */
const DEPTH_OF_LISTS = 2;

/** The text that `JSON.stringify` gives for plain data, with long lists in several parts. */
function* jsonParts(value: unknown, depth: number): Generator<string> {
  if (Array.isArray(value) && value.length > ITEMS_PER_PART) {
    for (let start = 0; start < value.length; start += ITEMS_PER_PART) {
      const items = JSON.stringify(value.slice(start, start + ITEMS_PER_PART)).slice(1, -1);
      yield (start === 0 ? '[' : ',') + items;
    }
    yield ']';
  } else if (depth > 0 && typeof value === 'object' && value && !Array.isArray(value)) {
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    yield '{';
    for (const [index, [key, field]] of fields.entries()) {
      yield `${index === 0 ? '' : ','}${JSON.stringify(key)}:`;
      yield* jsonParts(field, depth - 1);
    }
    yield '}';
  } else {
    yield JSON.stringify(value);
  }
}

const LEAST_BLOB_LENGTH = 200_000;

/** A report's JSON file. For a large state, making it at once would be a long task. */
export function* jsonFileOf(report: BugReport): Work<Blob> {
  const blobs: Blob[] = [];
  let text = '';
  for (const part of jsonParts(report, DEPTH_OF_LISTS)) {
    text += part;
    if (text.length < LEAST_BLOB_LENGTH) continue;
    blobs.push(new Blob([text]));
    text = '';
    yield;
  }
  return new Blob([...blobs, text, '\n'], { type: 'application/json' });
}

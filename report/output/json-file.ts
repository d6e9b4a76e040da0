import type { Work } from '../../recorder/work.js';
import type { BugReport } from '../format/report.js';
import { fileOfParts } from './file-of-parts.js';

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

/** A report's JSON, in parts that are each quick to make. None ends inside a string. */
export function jsonPartsOf(report: BugReport): Iterable<string> {
  return jsonParts(report, DEPTH_OF_LISTS);
}

function* jsonFileParts(report: BugReport): Generator<string> {
  yield* jsonPartsOf(report);
  yield '\n';
}

export function jsonFileOf(report: BugReport): Work<Blob> {
  return fileOfParts(jsonFileParts(report), 'application/json');
}

import { forEachOf, type Work } from '../../recorder/work.js';
import type { BugReport } from '../format/report.js';

/** Recursion is safe, since a report nests under ten levels however deep the state is. */
function copyOf<Data>(data: Data): Data {
  if (typeof data !== 'object' || !data) return data;
  if (Array.isArray(data)) return data.map(copyOf) as Data;
  return Object.fromEntries(
    Object.entries(data).map(([key, value]) => [key, copyOf(value)]),
  ) as Data;
}

function* copyList<Item>(items: readonly Item[]): Work<Item[]> {
  const copies: Item[] = [];
  yield* forEachOf(items, (item) => copies.push(copyOf(item)));
  return copies;
}

/** A copy for redaction to write into, made in slices. It shares the texts, which cannot change. */
export function* copyReport(report: BugReport): Work<BugReport> {
  const { entries, steps, objects } = report.history;
  const history = { ...report.history, entries: [], steps: [], objects: [] };
  // Redaction replaces the screen recording with a copy of its own.
  const { screen, ...rest } = report;
  const copy: BugReport = { ...copyOf({ ...rest, history }), ...(screen && { screen }) };
  copy.history.entries = yield* copyList(entries);
  copy.history.steps = yield* copyList(steps);
  copy.history.objects = yield* copyList(objects);
  return copy;
}

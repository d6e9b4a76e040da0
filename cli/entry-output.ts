import type { RecordedEntry } from '../recorder/history/entry.js';
import { plainData } from '../report/output/plain-data.js';
import { clipped, payloadLine } from '../report/output/summary.js';

export function jsonText(data: unknown): string {
  return JSON.stringify(data, null, 2);
}

/** Times are in UTC, so that the output is the same on every machine. */
export function clockTime(time: number): string {
  return new Date(time).toISOString().slice(-13, -1);
}

export function entryData(entry: RecordedEntry) {
  const { id, store, type, status, startedAt, duration, parentId, payload, error } = entry;
  const values = {
    payload: payload === undefined ? undefined : plainData(payload),
    error: error === undefined ? undefined : plainData(error),
  };
  const causes = { trigger: entry.trigger, requests: entry.requests, renders: entry.renders };
  return { id, store, type, status, startedAt, duration, parentId, ...values, ...causes };
}

/** One aligned line for each entry. */
export function entryLines(entries: readonly RecordedEntry[]): string[] {
  const rows = entries.map((entry) => [
    `#${entry.id}`,
    clockTime(entry.startedAt),
    entry.status,
    entry.duration === undefined ? '' : `${Math.round(entry.duration)} ms`,
    clipped(entry.store, 24),
    `${clipped(entry.type, 60)} ${payloadLine(entry, 60)}`,
  ]);
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

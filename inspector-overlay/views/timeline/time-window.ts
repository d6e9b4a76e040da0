import type { Entry } from '../../../recorder/history/entry.js';

/** The stretch of time that the waterfall shows, in milliseconds. */
export interface TimeWindow {
  readonly from: number;
  readonly span: number;
}

const SHORTEST_MS = 1;
const LONGEST_MS = 7 * 24 * 3_600_000;
const MARGIN = 0.03;
/** The share that is kept free on the right, for the last bar's duration. */
const LABEL_ROOM = 0.14;

type Span = Pick<Entry, 'startedAt' | 'duration'>;

export function endOf(entry: Span, now: number): number {
  return entry.duration === undefined
    ? Math.max(now, entry.startedAt)
    : entry.startedAt + entry.duration;
}

export function fitWindow(entries: readonly Span[], now: number): TimeWindow {
  if (entries.length === 0) return { from: now, span: 1000 };
  const start = Math.min(...entries.map((entry) => entry.startedAt));
  const length = Math.max(SHORTEST_MS, ...entries.map((entry) => endOf(entry, now) - start));
  const span = length / (1 - MARGIN - LABEL_ROOM);
  return { from: start - span * MARGIN, span };
}

/** Zooms in by `factor`. The time at `anchor`, a share of the width, stays where it is. */
export function zoomWindow({ from, span }: TimeWindow, factor: number, anchor: number): TimeWindow {
  const next = Math.max(SHORTEST_MS, Math.min(LONGEST_MS, span / factor));
  return { from: from + (span - next) * anchor, span: next };
}

export function panWindow({ from, span }: TimeWindow, share: number): TimeWindow {
  return { from: from + span * share, span };
}

/** Where a time lies, as a share of the width. It may be outside 0 to 1. */
export function shareOf({ from, span }: TimeWindow, time: number): number {
  return (time - from) / span;
}

const LONG_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 21_600, 86_400];
const STEPS = [1, 2, 5, 10, 20, 50, 100, 200, 500, ...LONG_STEPS.map((seconds) => seconds * 1000)];

/** At most about `most` round times inside the window, and the distance between them. */
export function ticksOf(
  { from, span }: TimeWindow,
  most: number,
): { step: number; times: number[] } {
  const step = STEPS.find((candidate) => span / candidate <= most) ?? span / most;
  const first = Math.ceil(from / step) * step;
  const count = Math.min(most + 1, Math.ceil((from + span - first) / step));
  return { step, times: Array.from({ length: count }, (_, index) => first + index * step) };
}

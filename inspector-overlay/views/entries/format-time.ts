const pad = (value: number, digits = 2) => String(value).padStart(digits, '0');

/** Local time as `14:03:07.250`. */
export function formatClock(time: number): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return 'unknown';
  const seconds = [date.getHours(), date.getMinutes(), date.getSeconds()].map((part) => pad(part));
  return `${seconds.join(':')}.${pad(date.getMilliseconds(), 3)}`;
}

/** `0.3 ms`, `12 ms`, `1.25 s` or `2 min 5 s`. Each limit is where rounding reaches the next form. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds < 9.95) return `${Number(milliseconds.toFixed(1))} ms`;
  if (milliseconds < 999.5) return `${Math.round(milliseconds)} ms`;
  if (milliseconds < 59_995) return `${Number((milliseconds / 1000).toFixed(2))} s`;
  const seconds = Math.round(milliseconds / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** Stands in a report where a secret text was. */
export const REDACTED = '[redacted]';

/** What an app gets for a removed value of each type, since its code relies on the type. */
const BLANKS = new Map<string, () => unknown>([
  ['number', () => 0],
  ['bigint', () => 0n],
  ['boolean', () => false],
  ['date', () => new Date(0)],
]);

/** A reader sees that the value was removed, and of which type it was: `[redacted number]`. */
export function markFor(type: string): string {
  return BLANKS.has(type) ? `[redacted ${type}]` : REDACTED;
}

/** A blank value of the type that a mark stands for. Any other text is given back. */
export function blankFor(text: string): unknown {
  const [, type = ''] = /^\[redacted (\w+)](?: #\d+)?$/.exec(text) ?? [];
  return BLANKS.get(type)?.() ?? text;
}

import { create } from 'jsondiffpatch/with-text-diffs';

export interface TextPart {
  readonly kind: 'same' | 'removed' | 'added';
  readonly text: string;
}

/** Shorter strings are easier to read whole, side by side. */
const SHORTEST = 30;
/** The library's time grows with the square of the length. */
const LONGEST_FOR_LIBRARY = 1500;
const TEXT_DIFF_MARK = 2;
const CONTEXT = 40;

const isSecondHalf = (text: string, index: number) => (text.codePointAt(index - 1) ?? 0) > 0xffff;

/** The lengths of the common start and the common end, neither splitting a surrogate pair. */
function commonEnds(before: string, after: string): [number, number] {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  if (isSecondHalf(before, head) || isSecondHalf(after, head)) head--;
  while (
    head + tail < shorter &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  ) {
    tail++;
  }
  if (tail > 0 && isSecondHalf(after, after.length - tail)) tail--;
  return [head, tail];
}

/** Reads jsondiffpatch's text delta: hunks of URI-encoded lines, placed in the new text. */
function readHunks(hunks: string, after: string): TextPart[] {
  const parts: TextPart[] = [];
  let position = 0;
  let written = 0;
  for (const line of hunks.split('\n')) {
    const header = /^@@ -\S+ \+(\d+)(,0)?/.exec(line);
    if (header) {
      position = Number(header[1]) - (header[2] ? 0 : 1);
      continue;
    }
    const text = decodeURI(line.slice(1));
    if (line.startsWith('-') || line.startsWith('+')) {
      const added = line.startsWith('+');
      parts.push({ kind: 'same', text: after.slice(written, position) });
      parts.push({ kind: added ? 'added' : 'removed', text });
      written = position += added ? text.length : 0;
    } else position += text.length;
  }
  return [...parts, { kind: 'same', text: after.slice(written) }];
}

const join = (parts: TextPart[], without: TextPart['kind']) =>
  parts.map((part) => (part.kind === without ? '' : part.text)).join('');

function diffMiddle(before: string, after: string): TextPart[] {
  try {
    if (Math.max(before.length, after.length) <= LONGEST_FOR_LIBRARY) {
      const delta: unknown = create({ textDiff: { minLength: 1 } }).diff(before, after);
      const isText = Array.isArray(delta) && delta[2] === TEXT_DIFF_MARK;
      const parts = isText ? readHunks(String(delta[0]), after) : [];
      if (join(parts, 'added') === before && join(parts, 'removed') === after) return parts;
    }
  } catch {
    // Half a surrogate pair cannot be URI-encoded. The coarse answer below is still right.
  }
  return [
    { kind: 'removed', text: before },
    { kind: 'added', text: after },
  ];
}

/** Parts that spell both strings. Undefined where the two are better shown whole. */
export function diffText(before: string, after: string): TextPart[] | undefined {
  if (Math.max(before.length, after.length) < SHORTEST) return undefined;
  const [head, tail] = commonEnds(before, after);
  const middleOf = (text: string) => text.slice(head, text.length - tail);
  const parts: TextPart[] = [
    { kind: 'same', text: after.slice(0, head) },
    ...diffMiddle(middleOf(before), middleOf(after)),
    { kind: 'same', text: after.slice(after.length - tail) },
  ];
  const shared = parts.reduce(
    (sum, part) => sum + (part.kind === 'same' ? part.text.length : 0),
    0,
  );
  const mostlyNew = shared <= Math.min(before.length, after.length) / 4;
  // Previews of very long strings show only their start, where they may well look alike.
  if (mostlyNew && head < SHORTEST) return undefined;
  return parts.filter((part) => part.text !== '');
}

/** What to show of an unchanged part: the ends that touch a change, with no character cut in two. */
export function shorten(text: string, first: boolean, last: boolean): string {
  if (text.length <= CONTEXT * 2) return text;
  const cutAt = (index: number) => (isSecondHalf(text, index) ? index - 1 : index);
  const start = first ? '' : text.slice(0, cutAt(CONTEXT));
  const end = last ? '' : text.slice(cutAt(text.length - CONTEXT));
  return `${start}…${end}`;
}

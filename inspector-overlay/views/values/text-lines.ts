import { indexedChildren, NO_CHILDREN, type Children } from '../../../recorder/values/children.js';

const LINE_LENGTH = 80;

export const isLongText = (text: string): boolean =>
  text.length > LINE_LENGTH || text.includes('\n');

/** A long string as rows of a tree: its lines, wrapped. Each is labelled with its offset. */
export function linesOf(text: string): Children {
  if (!isLongText(text)) return NO_CHILDREN;
  const starts: number[] = [];
  let lineEnd = 0;
  for (let start = 0; start < text.length;) {
    starts.push(start);
    if (lineEnd <= start) lineEnd = text.indexOf('\n', start) + 1 || text.length;
    start = Math.min(lineEnd, start + LINE_LENGTH);
    // The two halves of a surrogate pair stay together.
    if ((text.codePointAt(start - 1) ?? 0) > 0xffff) start++;
  }
  return indexedChildren(starts.length, (index) => ({
    id: String(index),
    label: String(starts[index]),
    value: text.slice(starts[index], starts[index + 1]),
    segment: undefined,
  }));
}

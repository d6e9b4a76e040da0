import { parseStack } from './parse-stack.js';
import type { SourceExcerpt } from '../format/report.js';

/** The excerpts of a report that belong to the frames of a stack, innermost first. */
export function findExcerpts(
  stack: unknown,
  excerpts: readonly SourceExcerpt[] = [],
): SourceExcerpt[] {
  if (typeof stack !== 'string') return [];
  return parseStack(stack).flatMap(
    ({ url, line, column }) =>
      excerpts.find((it) => it.line === line && it.column === column && it.url === url) ?? [],
  );
}

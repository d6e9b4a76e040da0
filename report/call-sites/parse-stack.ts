import type { SourceLocation } from './source-location.js';

const MOST_FRAMES = 50;
const LONGEST_LINE = 2000;

/** V8 writes `at name (place)` or `at place`; Firefox and Safari write `name@place`. */
function placeIn(line: string): string | undefined {
  if (!line.startsWith('at '))
    return line.includes('@') ? line.slice(line.indexOf('@') + 1) : undefined;
  if (line.includes('(eval at ')) return undefined;
  if (line.endsWith(')')) return line.slice(line.indexOf(' (') + 2, -1);
  return line.replace(/^at (async )?/, '');
}

/** The frames that have a place in a script, innermost first. */
export function parseStack(stack: string): SourceLocation[] {
  return stack.split('\n', MOST_FRAMES).flatMap((text) => {
    const place = text.length > LONGEST_LINE ? undefined : placeIn(text.trim());
    const [, url, line, column] = /^(.+):(\d+):(\d+)$/.exec(place ?? '') ?? [];
    if (!url || url === '<anonymous>') return [];
    return [{ url, line: Number(line), column: Number(column) }];
  });
}

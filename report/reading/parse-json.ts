import { MAX_NESTING } from '../format/limits.js';
import type { Work } from '../../recorder/work.js';

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
/** With this bit set, a square bracket has the code of the curly one. */
const CURLY = 0x20;
const SLICE_LENGTH = 256 * 1024;

export const CUT_OFF =
  'The file is cut off before its end. Download it again, or ask for it to be sent again.';

/** Checks the nesting before anything is built, and says whether all that opens also closes. */
function* isClosed(text: string): Work<boolean> {
  let depth = 0;
  let inString = false;
  let index = 0;
  function scanTo(end: number): void {
    for (; index < end; index++) {
      const code = text.charCodeAt(index);
      if (code === QUOTE) inString = !inString;
      else if (inString) index += code === BACKSLASH ? 1 : 0;
      else if ((code | CURLY) === 0x7d) depth--;
      else if ((code | CURLY) === 0x7b && ++depth > MAX_NESTING) {
        throw new Error(
          `The file is nested deeper than the limit of ${MAX_NESTING} levels, which no report is.`,
        );
      }
    }
  }
  while (index < text.length) {
    scanTo(Math.min(text.length, index + SLICE_LENGTH));
    yield;
  }
  return depth <= 0 && !inString;
}

export function* parseJson(text: string): Work<unknown> {
  if (text === '') throw new Error('The file is empty.');
  const closed = yield* isClosed(text);
  try {
    return JSON.parse(text);
  } catch (cause) {
    if (!/^[{[]/.test(text)) {
      throw new Error('The file is neither JSON nor HTML, so it is not a bug report.', { cause });
    }
    const reason = cause instanceof Error ? cause.message : '';
    // Brackets also fail to close after damage in the middle, where the parser then stops early.
    const position = Number(/position (\d+)/.exec(reason)?.[1] ?? Infinity);
    const stoppedAtEnd =
      position >= text.trimEnd().length && !reason.startsWith('Unexpected token');
    if (!closed && stoppedAtEnd) throw new Error(CUT_OFF, { cause });
    throw new Error(
      `The file is damaged: it is not valid JSON (${reason}). Use the original file.`,
      {
        cause,
      },
    );
  }
}

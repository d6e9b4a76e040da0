export interface TextPart {
  readonly text: string;
  readonly first: boolean;
  readonly last: boolean;
}

/** Far below Chrome's 64 MiB for a message, so that relaying one part never makes a long task. */
export const PART_LENGTH = 256 * 1024;

/** Just under the longest string that V8 can make. */
const LONGEST_TEXT = 500_000_000;

export function splitText(text: string): TextPart[] {
  const parts: TextPart[] = [];
  let start = 0;
  do {
    let end = start + PART_LENGTH;
    // Half of a surrogate pair would not survive a transport that goes through UTF-8.
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end -= 1;
    parts.push({ text: text.slice(start, end), first: start === 0, last: end >= text.length });
    start = end;
  } while (start < text.length);
  return parts;
}

export class TextJoiner {
  #text = '';

  /** Gives the whole text with its last part. A first part abandons an unfinished text. */
  add(part: TextPart): string | undefined {
    const before = part.first ? '' : this.#text;
    this.#text = '';
    if (before.length + part.text.length > LONGEST_TEXT) {
      throw new Error('One message is longer than 500 million characters.');
    }
    if (part.last) return before + part.text;
    this.#text = before + part.text;
    return undefined;
  }
}

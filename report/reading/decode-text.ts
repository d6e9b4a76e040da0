import { checkSize } from '../format/limits.js';
import type { Work } from '../../recorder/work.js';
import { gunzip, isGzip } from './gunzip.js';

/** A report begins with an ASCII character, so a zero byte shows UTF-16 that has no mark. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  const isUtf32 = (first === 0 && second === 0) || (third === 0 && fourth === 0 && first !== 0);
  if (isUtf32) throw new Error('The file is binary, or UTF-32. A report is UTF-8 or UTF-16 text.');
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return 'utf-8';
}

function decodeBytes(bytes: Uint8Array): string {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) {
    throw new Error('The file is a zip archive. Unpack it, and open the report inside.');
  }
  const encoding = encodingOf(bytes);
  try {
    // As a stream, a character that is cut off at the end is dropped, and the cut is reported later.
    return new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: true });
  } catch (cause) {
    throw new Error(
      `The file is not valid ${encoding.toUpperCase()} text: it is no report, or it is damaged, or it was saved in a legacy code page. Use the original file, or save it as UTF-8.`,
      { cause },
    );
  }
}

/** The text of a file, however it was saved again or compressed. */
export function* decodeText(input: string | Uint8Array): Work<string> {
  checkSize(input.length);
  if (typeof input !== 'string') {
    return decodeBytes(isGzip(input) ? yield* gunzip(input) : input).trimStart();
  }
  if (/[\0\ufffd]/.test(input.slice(0, 4))) {
    throw new Error(
      'The text was decoded from a compressed or UTF-16 file as if it were UTF-8. Pass the bytes of the file instead.',
    );
  }
  // A byte-order mark counts as white space here.
  return input.trimStart();
}

import type { Work } from '../../recorder/work.js';

const LEAST_BLOB_LENGTH = 200_000;

/** A file of these texts. For a large state, making it at once would be a long task. */
export function* fileOfParts(parts: Iterable<string>, type: string): Work<Blob> {
  const blobs: Blob[] = [];
  let text = '';
  for (const part of parts) {
    text += part;
    if (text.length < LEAST_BLOB_LENGTH) continue;
    blobs.push(new Blob([text]));
    text = '';
    yield;
  }
  return new Blob([...blobs, text], { type });
}

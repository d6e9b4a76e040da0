import { readsOf, type RecordingReads } from '../recorder/recording/reads.js';
import type { BugReport } from './format/report.js';
import { readFile } from './reading/read-file.js';
import { runAtOnce } from '../recorder/work.js';

function contentOf(input: unknown): string | Uint8Array {
  if (typeof input === 'string') return input;
  if (ArrayBuffer.isView(input)) {
    return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  }
  const kind = Object.prototype.toString.call(input).slice('[object '.length, -1);
  if (kind === 'ArrayBuffer') return new Uint8Array(input as ArrayBuffer);
  if (kind === 'Object') return JSON.stringify(input);
  throw new TypeError(
    `openReport takes the text or the bytes of a report, but was given ${kind}. For a File or a Response, pass await it.arrayBuffer().`,
  );
}

/**
 * Reads a bug report: the text or bytes of its JSON or HTML file, gzipped or not, or the data that
 * `createBugReport` returned. Throws an error that names the cause if it cannot.
 */
export function openReport(input: string | Uint8Array | ArrayBuffer | BugReport): RecordingReads {
  return readsOf(runAtOnce(readFile(contentOf(input))).history);
}

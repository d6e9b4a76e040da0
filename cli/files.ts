import { createReadStream } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { checkSize } from '../report/format/limits.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

function explained(doing: string, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  return code ? new Error(`Cannot ${doing}: ${CAUSES[code] ?? message}.`, { cause: error }) : error;
}

/** `-` is standard input. Stops at the size limit, so an endless stream is refused too. */
export async function readInput(file: string): Promise<Uint8Array> {
  try {
    if (file !== '-') checkSize((await stat(file)).size);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw explained(`read ${file}`, error);
  }
}

export async function writeOutput(file: string, text: string, input: string): Promise<void> {
  const [from, to] = await Promise.all([input, file].map((path) => stat(path).catch(() => {})));
  if (from && to && from.ino === to.ino && from.dev === to.dev) {
    throw new Error(`${file} is the report that is being read. Give --html another name.`);
  }
  await writeFile(file, text).catch((error: unknown) => {
    throw explained(`write ${file}`, error);
  });
}

import { Gunzip } from 'fflate';
import { checkSize } from '../format/limits.js';
import type { Work } from '../../recorder/work.js';

/** Deflate grows at most a thousandfold, so one chunk cannot overshoot the limit by much. */
const CHUNK_BYTES = 8 * 1024;
const HEADER_AND_TRAILER_BYTES = 18;
const DAMAGED = 'The gzip file is cut off or damaged. Ask for it to be sent again.';

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let value = byte;
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

function updateCrc(before: number, bytes: Uint8Array): number {
  let crc = ~before;
  for (let index = 0; index < bytes.length; index++) {
    crc = (CRC_TABLE[(crc ^ (bytes[index] ?? 0)) & 0xff] ?? 0) ^ (crc >>> 8);
  }
  return ~crc;
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Stops as soon as the content passes the size limit, and verifies the checksum, as fflate does not. */
export function* gunzip(bytes: Uint8Array): Work<Uint8Array> {
  if (bytes.length < HEADER_AND_TRAILER_BYTES) throw new Error(DAMAGED);
  const trailer = new DataView(bytes.buffer, bytes.byteOffset + bytes.length - 8, 8);
  const chunks: Uint8Array[] = [];
  let size = 0;
  let firstOfLastMember = 0;
  const inflater = new Gunzip((chunk) => {
    chunks.push(chunk);
    size += chunk.length;
  });
  inflater.onmember = () => void (firstOfLastMember = chunks.length);
  for (let offset = 0; offset < bytes.length; offset += CHUNK_BYTES) {
    const end = offset + CHUNK_BYTES;
    try {
      inflater.push(bytes.subarray(offset, end), end >= bytes.length);
    } catch (cause) {
      throw new Error(DAMAGED, { cause });
    }
    // The size in the trailer is noise if the file is cut off, so the growth so far has to agree.
    const expected = Math.min(trailer.getUint32(4, true), (size / end) * bytes.length);
    checkSize(Math.max(size, expected), ' once it is decompressed');
    yield;
  }

  const content = new Uint8Array(size);
  let crc = 0;
  let offset = 0;
  for (const [index, chunk] of chunks.entries()) {
    content.set(chunk, offset);
    offset += chunk.length;
    if (index >= firstOfLastMember) crc = updateCrc(crc, chunk);
    yield;
  }
  if (trailer.getInt32(0, true) !== crc) throw new Error(DAMAGED);
  return content;
}

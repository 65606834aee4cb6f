import { crc32 } from 'node:zlib';

const SIGNATURE = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
/** A chunk's length and type come before its data, and its checksum after. */
const HEADER_BYTES = 8;
const CHECKSUM_BYTES = 4;

export interface PngChunk {
  type: string;
  data: Buffer;
}

export const isPng = (file: Buffer): boolean => file.subarray(0, SIGNATURE.length).equals(SIGNATURE);

/** The data shares the file's memory. What follows the last chunk is left out. */
export function readPngChunks(file: Buffer): PngChunk[] {
  const chunks: PngChunk[] = [];
  let offset = SIGNATURE.length;
  while (offset + HEADER_BYTES <= file.length && chunks.at(-1)?.type !== 'IEND') {
    const start = offset + HEADER_BYTES;
    const end = start + file.readUInt32BE(offset);
    chunks.push({ type: file.toString('latin1', offset + 4, start), data: file.subarray(start, end) });
    offset = end + CHECKSUM_BYTES;
  }
  return chunks;
}

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

export function writePng(chunks: PngChunk[]): Buffer {
  const parts = chunks.flatMap(({ type, data }) => {
    const name = Buffer.from(type, 'latin1');
    const checksum = data.length > 0 ? crc32(data, crc32(name)) : crc32(name);
    return [uint32(data.length), name, data, uint32(checksum)];
  });
  return Buffer.concat([SIGNATURE, ...parts]);
}

import { deflateSync, inflateSync } from 'node:zlib';
import { isPng, type PngChunk, readPngChunks, writePng } from '../png-chunks';
import { blankExif } from './blank-exif';
import { blankXmp } from './blank-xmp';

const MAX_TEXT_BYTES = 2 ** 26;

/** What comes before the text in each kind of a PNG's text chunks. */
const TEXT_HEADERS: Record<string, RegExp> = {
  tEXt: /^[^\0]*\0/,
  zTXt: /^[^\0]*\0(?<compression>\0)/,
  iTXt: /^[^\0]*\0(?:(?<compression>\x01)|\0)[^][^\0]*\0[^\0]*\0/,
};

function blank(bytes: Buffer): boolean {
  const wasInExif = blankExif(bytes);
  return blankXmp(bytes) || wasInExif;
}

/** ImageMagick and GIMP keep EXIF and XMP as hexadecimal text, after a name and a length. */
function hasPositionInHex(text: Buffer): boolean {
  const digits = text.toString('latin1').replace(/^\s*\S+\s+\d+\s|\s/g, '');
  return blank(Buffer.from(digits, 'hex'));
}

/** The chunk itself if it has no position, and otherwise what stands for it. */
function cleanChunk(chunk: PngChunk): PngChunk[] {
  const { type, data } = chunk;
  if (type === 'eXIf') return blank(data) ? [{ type, data }] : [chunk];
  const match = TEXT_HEADERS[type]?.exec(data.toString('latin1', 0, 1024));
  if (!match) return [chunk];
  const [header] = match;
  if (/^exif:GPS/i.test(header)) return [];
  const isCompressed = match.groups?.compression !== undefined;
  const stored = data.subarray(header.length);
  let text = stored;
  try {
    if (isCompressed) text = inflateSync(stored, { maxOutputLength: MAX_TEXT_BYTES });
  } catch {
    // What cannot be read cannot be vouched for.
    return [];
  }
  if (header.startsWith('Raw profile type')) return hasPositionInHex(text) ? [] : [chunk];
  if (!blank(text)) return [chunk];
  return [{ type, data: Buffer.concat([data.subarray(0, header.length), isCompressed ? deflateSync(text) : text]) }];
}

/** The image with its pixels and all other metadata as they are. Undefined if it has no position. It writes into `file`. */
export function withoutPosition(file: Buffer): Buffer | undefined {
  if (!isPng(file)) return blank(file) ? file : undefined;
  const chunks = readPngChunks(file);
  const cleaned = chunks.flatMap(cleanChunk);
  const isSame = chunks.every((chunk, index) => chunk === cleaned[index]);
  return isSame ? undefined : writePng(cleaned);
}

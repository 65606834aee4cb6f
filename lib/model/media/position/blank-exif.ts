// EXIF is a TIFF structure in every format, also in the further pictures that a phone appends to a photo. So it is found
// by its own signature, and emptied where it is: no offset of the surrounding format moves.

const SIGNATURES = ['II*\0', 'MM\0*', 'II+\0\x08\0\0\0', 'MM\0+\0\x08\0\0'];
const GPS_TAG = 0x8825;
const EXIF_TAG = 0x8769;
/** LONG, IFD, LONG8 and IFD8. */
const POINTER_TYPES = [4, 13, 16, 18];
/** The size of one value, by the number of its type. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
/** The standard names 32 tags of GPS, and none is long. More than this is a wrong offset, which may lead to pixels. */
const MAX_GPS_ENTRIES = 64;
const MAX_GPS_VALUE_BYTES = 1024;

interface Entry {
  tag: number;
  type: number;
  count: number;
  /** The value itself or, if that does not fit, its offset. */
  value: number;
}

class Tiff {
  private readonly isLittleEndian: boolean;
  /** Of an offset. BigTIFF has wider ones. */
  readonly wordBytes: number;

  constructor(private readonly bytes: Buffer) {
    this.isLittleEndian = bytes.toString('latin1', 0, 2) === 'II';
    this.wordBytes = this.read(2, 2) === 42 ? 4 : 8;
  }

  get firstDirectory(): number {
    return this.read(this.wordBytes, this.wordBytes);
  }

  /** Zero beyond the end. */
  private read(offset: number, size: number): number {
    const { bytes, isLittleEndian } = this;
    if (offset + size > bytes.length) return 0;
    if (size === 8) return Number(isLittleEndian ? bytes.readBigUInt64LE(offset) : bytes.readBigUInt64BE(offset));
    return isLittleEndian ? bytes.readUIntLE(offset, size) : bytes.readUIntBE(offset, size);
  }

  directory(offset: number): { entries: Entry[]; end: number; next: number } {
    const { wordBytes } = this;
    const countBytes = wordBytes === 4 ? 2 : 8;
    const entryBytes = 4 + 2 * wordBytes;
    const entries: Entry[] = [];
    const length = this.read(offset, countBytes);
    let end = offset + countBytes;
    while (entries.length < length && end + entryBytes <= this.bytes.length) {
      const count = this.read(end + 4, wordBytes);
      const value = this.read(end + 4 + wordBytes, wordBytes);
      entries.push({ tag: this.read(end, 2), type: this.read(end + 2, 2), count, value });
      end += entryBytes;
    }
    return { entries, end, next: this.read(end, wordBytes) };
  }

  blank(start: number, end: number): void {
    this.bytes.subarray(start, end).fill(0);
  }
}

function blankGpsDirectory(tiff: Tiff, offset: number): boolean {
  const { entries, end } = tiff.directory(offset);
  if (entries.length === 0 || entries.length > MAX_GPS_ENTRIES) return false;
  for (const { type, count, value } of entries) {
    const size = (TYPE_BYTES[type] ?? 0) * count;
    const isElsewhere = size > tiff.wordBytes && value > 0;
    if (isElsewhere && size <= MAX_GPS_VALUE_BYTES) tiff.blank(value, value + size);
  }
  tiff.blank(offset, end);
  return true;
}

function blankTiff(tiff: Tiff): boolean {
  let hadPosition = false;
  const offsets = new Set([tiff.firstDirectory]);
  // A set's iterator also visits what is added meanwhile.
  for (const offset of offsets) {
    if (offset === 0) continue;
    const { entries, next } = tiff.directory(offset);
    offsets.add(next);
    for (const { tag, type, count, value } of entries) {
      if (!POINTER_TYPES.includes(type) || count !== 1 || value === 0) continue;
      if (tag === EXIF_TAG) offsets.add(value);
      if (tag === GPS_TAG && blankGpsDirectory(tiff, value)) hadPosition = true;
    }
  }
  return hadPosition;
}

/** In a JPEG it ends with its segment, whatever its offsets say. */
function endOfExif(file: Buffer, start: number): number {
  const segmentHeader = file.toString('latin1', Math.max(0, start - 10), start);
  return /^\xff\xe1..Exif\0.$/s.test(segmentHeader) ? start - 8 + file.readUInt16BE(start - 8) : file.length;
}

/** Empties the GPS directories in these bytes. Returns whether there was one. */
export function blankExif(file: Buffer): boolean {
  let hadPosition = false;
  for (const signature of SIGNATURES) {
    let start = file.indexOf(signature, 0, 'latin1');
    while (start !== -1) {
      if (blankTiff(new Tiff(file.subarray(start, endOfExif(file, start))))) hadPosition = true;
      start = file.indexOf(signature, start + 1, 'latin1');
    }
  }
  return hadPosition;
}

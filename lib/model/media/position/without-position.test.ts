import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { canvas, heicPhoto, photo } from '@/test/support/images';
import { readPngChunks, writePng } from '../png-chunks';
import { withoutPosition } from './without-position';

const DATUM = 'Secret datum';
const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
  <rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/"
    exif:GPSLatitude="22,57.114S" dc:source="Kept"><exif:GPSLongitude>43,12.63W</exif:GPSLongitude></rdf:Description>
</rdf:RDF></x:xmpmeta>`;
const EXIF = { IFD0: { Copyright: 'Sample owner' }, IFD3: { GPSMapDatum: DATUM } };

const located = (format) =>
  canvas(40, 20).withMetadata({ orientation: 6 }).withExifMerge(EXIF).withXmp(XMP).toFormat(format).toBuffer();
const pixelsOf = (bytes) => sharp(bytes, { autoOrient: true }).raw().toBuffer({ resolveWithObject: true });

test.each(['jpeg', 'png', 'webp', 'avif'])('%s loses its position and nothing else', async (format) => {
  const original = await located(format);
  expect((await sharp(original).metadata()).exif.includes(DATUM)).toBe(true);
  const cleaned = withoutPosition(Buffer.from(original));
  const { exif, xmpAsString } = await sharp(cleaned).metadata();
  expect([exif.includes(DATUM), exif.includes('Sample owner')]).toEqual([false, true]);
  expect(xmpAsString).not.toMatch(/GPS|57\.114|12\.63/);
  expect(xmpAsString).toContain('dc:source="Kept"');
  expect(await pixelsOf(cleaned)).toEqual(await pixelsOf(original));
  expect(withoutPosition(cleaned)).toBeUndefined();
});

test('so does a TIFF, whose own directory leads to the position', async () => {
  const plain = await canvas(40, 20).withXmp(XMP).tiff().toBuffer();
  // Its last entry becomes the pointer to a directory of one text, at the file's end.
  const directory = plain.readUInt32LE(4);
  const pointer = directory + 2 + 12 * plain.readUInt16LE(directory);
  const entries = Buffer.from(plain.subarray(directory, pointer));
  entries.writeUInt16LE(entries.readUInt16LE(0) + 1);
  const numbers = (...values) => Buffer.from(new Uint32Array(values).buffer);
  const gps = Buffer.concat([Buffer.from([1, 0]), numbers(0x2_0012, DATUM.length, plain.length + 18, 0)]);
  const original = Buffer.concat([plain, gps, Buffer.from(DATUM), entries, numbers(0x4_8825, 1, plain.length, 0)]);
  original.writeUInt32LE(plain.length + gps.length + DATUM.length, 4);
  const cleaned = withoutPosition(Buffer.from(original));
  expect(cleaned.toString('latin1')).not.toMatch(/Secret|57\.114/);
  expect(await pixelsOf(cleaned)).toEqual(await pixelsOf(original));
});

test('so does a HEIC', async () => {
  const original = await heicPhoto();
  const latitude = Buffer.from('00000016000000010000003900000001', 'hex');
  const traces = (bytes) => [bytes.includes(latitude), bytes.includes('57.114S'), bytes.includes('Sample')];
  expect(traces(original)).toEqual([true, true, true]);
  expect(traces(withoutPosition(original))).toEqual([false, false, true]);
});

test('so do a picture and a video that follow a photo', async () => {
  const video = Buffer.from('\xa9xyz\0\x11\x15\xc7-22.9519-043.2105/', 'latin1');
  const cleaned = withoutPosition(Buffer.concat([await photo(), await located('jpeg'), video]));
  expect(cleaned.toString('latin1')).not.toMatch(/Secret|22\.9519/);
});

test('a PNG loses the texts in which ImageMagick repeats a position', async () => {
  const plain = await canvas(4, 4).png().toBuffer();
  const { exif } = await sharp(await located('jpeg')).metadata();
  const profile = deflateSync(`\nexif\n     ${exif.length}\n${exif.toString('hex')}\n`);
  const texts = [
    { type: 'zTXt', data: Buffer.concat([Buffer.from('Raw profile type exif\0\0'), profile]) },
    { type: 'tEXt', data: Buffer.from('exif:GPSLatitude\x0022/1, 57/1, 0/1') },
  ];
  expect(withoutPosition(writePng(readPngChunks(plain).toSpliced(1, 0, ...texts)))).toEqual(plain);
});

test('a directory that leads to itself ends the search', () => {
  expect(withoutPosition(Buffer.from('II*\0\x08\0\0\0\0\0\x08\0\0\0', 'latin1'))).toBeUndefined();
});

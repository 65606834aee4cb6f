import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import sharp from 'sharp';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

export const canvas = (width, height, background = 'teal') =>
  sharp({ create: { width, height, channels: 3, background } });

export const photo = (background, width = 900, height = 600) => canvas(width, height, background).jpeg().toBuffer();

/** A body that announces no length. */
export async function* streamed(mebibytes) {
  const chunk = Buffer.alloc(2 ** 20, 1);
  for (let sent = 0; sent < mebibytes; sent++) yield chunk;
}

/**
 * 400 × 200 in Display P3, as phones write it: blue, with a square of rgb(200, 60, 40) at the top left. It has a position
 * in EXIF and in XMP. Made with libheif's `heif-enc`.
 */
export const heicPhoto = () => readFile(new URL('photo.heic', import.meta.url));

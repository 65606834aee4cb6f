import { createHash } from 'node:crypto';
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

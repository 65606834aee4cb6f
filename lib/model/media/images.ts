import pLimit, { type LimitFunction } from 'p-limit';
import type { Sharp } from 'sharp';
import { decodeSource } from '@/lib/base/files';
import { portal, readSettings } from '@/lib/base/platform';
import { stripProlog } from './detect-type';

export interface Dimensions {
  width: number;
  height: number;
}

/** SVG is not among them: drawing one would run a large parser on whatever was uploaded. */
export const RASTER_TYPES = ['jpeg', 'png', 'webp', 'gif', 'avif', 'tiff'].map((format) => `image/${format}`);

/** The greatest height that WebP can hold. */
const MAX_HEIGHT = 16_383;

/** An SVG that claims this width or height is treated as having none. */
const MAX_SVG_LENGTH = 1e6;

/** A large image can take hundreds of megabytes while it is decoded. */
const IMAGES_AT_ONCE = 2;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    imageQueue?: LimitFunction;
  }
}

async function openImage(path: string): Promise<Sharp> {
  const { default: sharp } = await import('sharp');
  sharp.cache(false);
  // Cameras write many harmless oddities, so only missing pixels are a failure. The size was checked on upload.
  return sharp(path, { autoOrient: true, failOn: 'truncated', limitInputPixels: false });
}

/** Reads only the header. The dimensions are those of the upright image. */
export async function measureImage(path: string): Promise<Dimensions & { isAnimated: boolean }> {
  const image = await openImage(path);
  const { autoOrient, pages = 1, format } = await image.metadata();
  return { ...autoOrient, isAnimated: pages > 1 && (format === 'gif' || format === 'webp') };
}

/** Upright, in sRGB, and without the original's metadata, such as where a photo was taken. */
export function resizeImage(path: string, width: number): Promise<Buffer> {
  const current = portal();
  current.imageQueue ??= pLimit(IMAGES_AT_ONCE);
  return current.imageQueue(async () => {
    const image = await openImage(path);
    const resized = image.resize({ width, height: MAX_HEIGHT, fit: 'inside', withoutEnlargement: true });
    const encoded = readSettings().imageFormat === 'avif' ? resized.avif({ effort: 2 }) : resized.webp();
    return encoded.toBuffer();
  });
}

export function measureSvg(head: Buffer): Dimensions | undefined {
  const rootTag = /^[^>]*/.exec(stripProlog(decodeSource(head)))?.[0] ?? '';
  const attribute = (name: string): string =>
    new RegExp(`\\s${name}\\s*=\\s*["']([^"']*)`).exec(rootTag)?.[1]?.trim() ?? '';
  const declaredSize = [attribute('width'), attribute('height')].map((length) => length.replace(/px$/, ''));
  const viewBoxSize = attribute('viewBox')
    .split(/[\s,]+/)
    .slice(2, 4);
  for (const lengths of [declaredSize, viewBoxSize]) {
    const [width = 0, height = 0] = lengths.map((length) => Math.round(Number(length)));
    if ([width, height].every((length) => length > 0 && length < MAX_SVG_LENGTH)) return { width, height };
  }
  return undefined;
}

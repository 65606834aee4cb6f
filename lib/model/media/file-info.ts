import mime from 'mime';
import { z } from 'zod';
import { formatSize } from '@/lib/base/language';
import { type Db, shareResult } from '@/lib/base/platform';
import { type FieldRole, filePath } from '@/lib/definitions/fields';
import { textOfRole } from '@/lib/model/content';
import { findFiles, type FoundFile } from './find-files';
import { DEFAULT_WIDTH, hasRenditions, THUMBNAIL_WIDTH, widthsOf } from './renditions';

export const fileInfoSchema = z.object({
  id: z.string().describe('What a field for files takes'),
  name: z.string(),
  url: z.string().describe('The path of the file as it was uploaded'),
  type: z.string().describe('The media type, by its bytes'),
  size: z.int(),
  sha256: z.string(),
  summary: z.string().describe('Its kind and size, for people'),
  width: z.int().optional(),
  height: z.int().optional(),
  src: z.string().optional().describe('Of an image that a browser can show'),
  srcset: z.string().optional(),
  thumbnail: z.string().optional(),
  title: z.string().optional().describe('Like the rest, only of a file in a library'),
  alt: z.string().optional(),
  caption: z.string().optional(),
  focalPoint: z.string().optional().describe('As CSS writes a position, such as `50% 30%`'),
  folder: z.string().optional(),
});

export type FileInfo = z.infer<typeof fileInfoSchema>;

/** The URLs by which a browser shows an image. Any other file has none. */
function imageUrlsOf({ stored, library }: FoundFile, url: string): Pick<FileInfo, 'src' | 'srcset' | 'thumbnail'> {
  const isImage = stored.width !== null || hasRenditions(stored) || stored.type === 'image/svg+xml';
  if (!isImage) return { src: undefined, srcset: undefined, thumbnail: undefined };
  if (!hasRenditions(stored)) return { src: url, srcset: undefined, thumbnail: url };
  const widths = widthsOf(stored);
  const largestWidth = Math.max(...widths);
  const separator = library?.isVariant ? '&' : '?';
  const urlAt = (width: number): string => `${url}${separator}w=${width}`;
  const candidates = widths.map((width) => `${urlAt(width)} ${Math.min(width, stored.width ?? width)}w`);
  return {
    src: urlAt(Math.min(DEFAULT_WIDTH, largestWidth)),
    srcset: stored.width ? candidates.join(', ') : undefined,
    thumbnail: urlAt(Math.min(THUMBNAIL_WIDTH, largestWidth)),
  };
}

export function infoOf(file: FoundFile, locale = 'en_US'): FileInfo {
  const { id, stored, library } = file;
  const { name, type } = stored;
  const size = Number(stored.size);
  const url = filePath(id, name) + (library?.isVariant ? `?locale=${library.item.locale}` : '');
  const text = (role: FieldRole): string | undefined =>
    (library && textOfRole(library.item, library.source, role)) || undefined;
  const extension = /\.(\w{1,5})$/.exec(name)?.[1] ?? mime.getExtension(type);
  return {
    id,
    name,
    url,
    type,
    size,
    sha256: stored.sha256 ?? '',
    width: stored.width ?? undefined,
    height: stored.height ?? undefined,
    summary: [extension?.toUpperCase(), formatSize(size, locale)].filter(Boolean).join(', '),
    ...imageUrlsOf(file, url),
    title: text('isPrimaryName'),
    alt: text('isAlternativeText'),
    caption: text('isIntroduction'),
    focalPoint: /^\d{1,3}% \d{1,3}%$/.exec(text('isFocalPoint') ?? '')?.[0],
    folder: text('isFolder'),
  };
}

/** Checks no permission, so pass only ids from something that the reader may see. Missing files are left out. */
export async function describeFiles(db: Db, ids: string[], locale?: string): Promise<Map<string, FileInfo>> {
  if (ids.length === 0) return new Map();
  return shareResult(db, ['files', locale, ids], async () => {
    const files = await findFiles(db, ids, locale);
    return new Map([...files].map(([id, file]) => [id, infoOf(file, locale)]));
  });
}

import mime from 'mime';
import { z } from 'zod';
import { textOfRole } from '@/lib/model/content';
import { filePath, type FieldRole } from '@/lib/definitions/fields';
import type { Db } from '@/lib/base/platform';
import { formatSize } from '@/lib/base/language';
import { findFiles, type FoundFile } from './find-files';
import { THUMBNAIL_WIDTH, widthsOf } from './renditions';

/** For a browser that ignores `srcset`, and for link previews. */
const DEFAULT_WIDTH = 1280;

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

export function infoOf({ id, stored, library }: FoundFile, locale = 'en_US'): FileInfo {
  const { name, type, hasRenditions } = stored;
  const size = Number(stored.size);
  const width = stored.width ?? undefined;
  const height = stored.height ?? undefined;
  const url = filePath(id, name) + (library?.isVariant ? `?locale=${library.item.locale}` : '');
  const isShown = width !== undefined || type === 'image/svg+xml';
  const at = (wanted: number): string => (hasRenditions ? `${url}${library?.isVariant ? '&' : '?'}w=${wanted}` : url);
  const widths = hasRenditions ? widthsOf(stored) : [];
  const atMost = (wanted: number): string | undefined =>
    isShown ? at(Math.min(wanted, Math.max(...widths))) : undefined;
  const text = (role: FieldRole): string | undefined =>
    (library && textOfRole(library.item, library.source, role)) || undefined;
  const kind = (/\.(\w{1,5})$/.exec(name)?.[1] ?? mime.getExtension(type))?.toUpperCase();
  return {
    id,
    name,
    url,
    type,
    size,
    sha256: stored.sha256 ?? '',
    width,
    height,
    summary: [kind, formatSize(size, locale)].filter(Boolean).join(', '),
    src: atMost(DEFAULT_WIDTH),
    srcset: widths.map((each) => `${at(each)} ${Math.min(each, width ?? each)}w`).join(', ') || undefined,
    thumbnail: atMost(THUMBNAIL_WIDTH),
    title: text('isPrimaryName'),
    alt: text('isAlternativeText'),
    caption: text('isIntroduction'),
    focalPoint: /^\d{1,3}% \d{1,3}%$/.exec(text('isFocalPoint') ?? '')?.[0],
    folder: text('isFolder'),
  };
}

/** For files that something which the reader may see has named. Those that are gone are left out. */
export async function describeFiles(db: Db, ids: string[], locale?: string): Promise<Map<string, FileInfo>> {
  return new Map([...(await findFiles(db, ids, locale))].map(([id, file]) => [id, infoOf(file, locale)]));
}

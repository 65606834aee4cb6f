import { z } from 'zod';
import type { PortalFile } from '@/lib/base/files';
import { defineOperation, notFound, readSettings, type StoredFile, zodMessage } from '@/lib/base/platform';
import { isAttachment } from './attachments';
import { accessTo } from './file-access';
import { findFiles } from './find-files';
import { HEIC_TYPE } from './images';
import { copyForVisitors } from './position/copy-for-visitors';
import { DEFAULT_WIDTH, ensureRendition, hasRenditions, originalOf, WIDTHS } from './renditions';

/** Most browsers cannot show these. */
const UNSHOWN_TYPES = [HEIC_TYPE, 'image/tiff'];

export interface Download {
  file: PortalFile;
  name: string;
  type: string;
  size: number;
  /** Changes whenever the bytes do. */
  tag: string;
  /** The answer depends on `isForDisplay`. */
  isNegotiated: boolean;
  /** A visitor sent it, so no browser may show it. */
  isAttachment?: boolean;
}

type Content = Omit<Download, 'isNegotiated'>;

async function openOriginal(stored: StoredFile, isForEditor: boolean): Promise<Content> {
  const { id, name, type, size, sha256 } = stored;
  const copy = isForEditor ? undefined : await copyForVisitors(stored);
  if (copy) return { ...copy, name, type, tag: `${sha256}-${copy.file.name}` };
  return { file: originalOf(id), name, type, size: Number(size), tag: sha256 ?? '' };
}

async function openRendition(stored: StoredFile, width: number): Promise<Content> {
  const file = await ensureRendition(stored, width);
  const { imageFormat } = readSettings();
  return {
    file,
    name: `${stored.name.replace(/\.\w+$/, '')}.${imageFormat}`,
    type: `image/${imageFormat}`,
    size: await file.length(),
    tag: `${stored.sha256}-${file.name}`,
  };
}

/** An image at a width for the screen, and any other file as a visitor gets it. Checks no permission. */
export function openForPages(stored: StoredFile, width = DEFAULT_WIDTH): Promise<Content> {
  return hasRenditions(stored) ? openRendition(stored, width) : openOriginal(stored, false);
}

export const openDownload = defineOperation({
  name: 'files:read',
  summary: 'Open a file, or a rendition of an image. What you may not see is not found',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({
    id: z.string().toUpperCase(),
    locale: z.string().optional(),
    w: z.enum(WIDTHS.map(String), zodMessage('not_an_option', { options: WIDTHS.join(', ') })).optional(),
    isForDisplay: z.boolean().default(false).describe('A browser asks, to show it as an image'),
  }),
  async handler(context, { id, locale, w, isForDisplay }): Promise<Download> {
    const files = await findFiles(context.db, [id], locale);
    const file = files.get(id);
    const access = file && (await accessTo(context, file));
    if (!access) throw notFound('file', id);
    const { stored } = file;
    if (!file.library && (await isAttachment(context.db, stored))) {
      const original = await openOriginal(stored, access === 'editor');
      return { ...original, isNegotiated: false, isAttachment: true };
    }
    const isNegotiated = !w && UNSHOWN_TYPES.includes(stored.type);
    const width = isNegotiated && isForDisplay ? DEFAULT_WIDTH : Number(w);
    // A page may still ask for a width after the photo was replaced by a drawing.
    const content =
      width && hasRenditions(stored)
        ? await openRendition(stored, width)
        : await openOriginal(stored, access === 'editor');
    return { ...content, isNegotiated };
  },
});

import { z } from 'zod';
import type { PortalFile } from '@/lib/base/files';
import { defineOperation, notFound, readSettings, zodMessage } from '@/lib/base/platform';
import { findReadableFiles } from './file-access';
import { ensureRendition, originalOf, WIDTHS } from './renditions';

export interface Download {
  file: PortalFile;
  name: string;
  type: string;
  size: number;
  /** Changes whenever the bytes do. */
  tag: string;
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
  }),
  async handler(context, { id, locale, w }): Promise<Download> {
    const files = await findReadableFiles(context, [id], locale);
    const stored = files.get(id)?.stored;
    if (!stored) throw notFound('file', id);
    const { name, type } = stored;
    // A page may still ask for a width after the photo was replaced by a drawing.
    if (!w || !stored.hasRenditions) {
      return { file: originalOf(stored.id), name, type, size: Number(stored.size), tag: stored.sha256 ?? '' };
    }
    const file = await ensureRendition(stored, Number(w));
    const { imageFormat } = readSettings();
    return {
      file,
      name: `${name.replace(/\.\w+$/, '')}.${imageFormat}`,
      type: `image/${imageFormat}`,
      size: await file.length(),
      tag: `${stored.sha256}-${file.name}`,
    };
  },
});

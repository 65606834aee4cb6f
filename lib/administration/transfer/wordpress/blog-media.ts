import { createReadStream } from 'node:fs';
import { posix } from 'node:path';
import { FileTree } from '@/lib/base/files';
import { limitsOf, receiveFile } from '@/lib/model/media';
import { isPorticoError, type Context } from '@/lib/base/platform';
import { decodePath } from '@/lib/model/urls';
import type { MessageCode, MessageParameters } from '@/lib/base/language';
import type { Blog } from './blog';
import type { Post } from './posts';

/** Where a file lies below the uploads folder. */
function uploadPath(url: string): string {
  const path = decodePath(URL.parse(url, 'http://localhost')?.pathname ?? '');
  return /\/uploads\/(?:sites\/\d+\/)?(.*)/.exec(path)?.[1] ?? /\d{4}\/\d\d\/[^/]+$/.exec(path)?.[0] ?? path.slice(1);
}

/** All sizes that WordPress made of an image have the same. */
export const imageKey = (url: string): string => uploadPath(url).replace(/(-\d+x\d+|-scaled)+(?=\.\w+$)/, '');

export const fileNameOf = ({ fileUrl }: Post): string =>
  posix.basename(uploadPath(fileUrl)).replace(/\p{Cc}/gu, '') || 'file';

/** The stored file of each attachment, by its key; or why there is none. */
export type BlogFiles = Map<string, { id: string } | { leftOut: MessageCode; parameters?: MessageParameters }>;

/** @param addedIds without it, the files are only looked for */
export async function receiveMedia(
  context: Pick<Context, 'db' | 'actor'>,
  blog: Blog,
  folder?: string,
  addedIds?: string[],
): Promise<BlogFiles> {
  const files: BlogFiles = new Map();
  for (const [key, post] of blog.attachments) {
    const [known] = await context.db.fileUse.findMany({
      where: { contentId: blog.idOf(`item ${key} attachment`), version: 1 },
    });
    const path =
      folder &&
      (await new FileTree(folder).realPath(post.meta.get('_wp_attached_file')?.[0] ?? uploadPath(post.fileUrl)));
    if (known ?? (path && !addedIds)) files.set(key, { id: known?.fileId ?? blog.idOf(`file ${key}`) });
    else if (!path) files.set(key, { leftOut: folder ? 'left_out_media_missing' : 'left_out_media_no_folder' });
    else {
      const upload = { name: fileNameOf(post), body: { chunks: () => createReadStream(path) } };
      const file = await receiveFile(context, upload, limitsOf(), { isCounted: false }).catch((error: unknown) => {
        if (!isPorticoError(error) || error.statusCode >= 500) throw error;
        return { leftOut: 'left_out_media_refused' as const, parameters: { reason: error.reason } };
      });
      if ('id' in file) addedIds?.push(file.id);
      files.set(key, 'id' in file ? { id: file.id } : file);
    }
  }
  return files;
}

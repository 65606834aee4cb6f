import { createReadStream } from 'node:fs';
import { posix } from 'node:path';
import { FileTree } from '@/lib/base/files';
import type { MessageCode, MessageParameters } from '@/lib/base/language';
import { type Context, isPorticoError } from '@/lib/base/platform';
import { limitsOf, receiveFile } from '@/lib/model/media';
import { decodePath } from '@/lib/model/urls';
import type { Blog } from './blog';
import type { Post } from './posts';

/** Where a file lies below the uploads folder. */
function uploadPath(url: string): string {
  const path = decodePath(URL.parse(url, 'http://localhost')?.pathname ?? '');
  return /\/uploads\/(?:sites\/\d+\/)?(.*)/.exec(path)?.[1] ?? /\d{4}\/\d\d\/[^/]+$/.exec(path)?.[0] ?? path.slice(1);
}

/** The same for all sizes that WordPress made of one image. */
export const imageKey = (url: string): string => uploadPath(url).replace(/(-\d+x\d+|-scaled)+(?=\.\w+$)/, '');

export const fileNameOf = ({ fileUrl }: Post): string =>
  posix.basename(uploadPath(fileUrl)).replace(/\p{Cc}/gu, '') || 'file';

/** An attachment's stored file, or why there is none. */
type BlogFile = { id: string } | { leftOut: MessageCode; parameters?: MessageParameters };

/** By the attachment's key. */
export type BlogFiles = Map<string, BlogFile>;

async function storeAttachment(context: Pick<Context, 'db' | 'actor'>, post: Post, path: string): Promise<BlogFile> {
  const upload = { name: fileNameOf(post), body: { chunks: () => createReadStream(path) } };
  const limits = limitsOf();
  try {
    const { id } = await receiveFile(context, upload, limits, { isCounted: false });
    return { id };
  } catch (error) {
    if (!isPorticoError(error) || error.statusCode >= 500) throw error;
    return { leftOut: 'left_out_media_refused', parameters: { reason: error.reason } };
  }
}

/** @param addedIds without it, the files are only looked for */
export async function receiveMedia(
  context: Pick<Context, 'db' | 'actor'>,
  blog: Blog,
  folder?: string,
  addedIds?: string[],
): Promise<BlogFiles> {
  const files: BlogFiles = new Map();
  for (const [key, post] of blog.attachments) {
    const contentId = blog.idOf(`item ${key} attachment`);
    const [earlierUse] = await context.db.fileUse.findMany({ where: { contentId, version: 1 } });
    const path =
      folder &&
      (await new FileTree(folder).realPath(post.meta.get('_wp_attached_file')?.[0] ?? uploadPath(post.fileUrl)));
    if (earlierUse) files.set(key, { id: earlierUse.fileId });
    else if (!path) files.set(key, { leftOut: folder ? 'left_out_media_missing' : 'left_out_media_no_folder' });
    else if (!addedIds) files.set(key, { id: blog.idOf(`file ${key}`) });
    else {
      const file = await storeAttachment(context, post, path);
      if ('id' in file) addedIds.push(file.id);
      files.set(key, file);
    }
  }
  return files;
}

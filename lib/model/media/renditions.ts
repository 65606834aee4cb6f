import { type PortalFile, portalFiles, withLocalPath } from '@/lib/base/files';
import { portal, readSettings, type StoredFile } from '@/lib/base/platform';
import { resizeImage } from './images';

export const WIDTHS = [160, 320, 640, 960, 1280, 1920, 2560];
export const THUMBNAIL_WIDTH = 320;

// An id begins with its time, so its end is what spreads files over directories.
const pathOf = (id: string): string => `${id.slice(-2)}/${id}`;

export const originalOf = (id: string): PortalFile => portalFiles('files').resolve(pathOf(id));
export const renditionsFolderOf = (id: string): PortalFile => portalFiles('renditions').resolve(pathOf(id));

/** The widths that an image has: up to the first that holds all of it. None is enlarged. */
export function widthsOf({ width }: Pick<StoredFile, 'width'>): number[] {
  return WIDTHS.filter((_, index) => (WIDTHS[index - 1] ?? 0) < (width ?? 0));
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** By their path. */
    renditionsInProgress: Map<string, Promise<void>>;
  }
}

/** Made by the first request for it, and then stored. `localPath` is the original's, where the caller has it. */
export async function ensureRendition(
  file: Pick<StoredFile, 'id' | 'width'>,
  requestedWidth: number,
  localPath?: string,
): Promise<PortalFile> {
  const width = Math.min(requestedWidth, Math.max(...widthsOf(file)));
  const rendition = renditionsFolderOf(file.id).resolve(`${width}.${readSettings().imageFormat}`);
  async function createIfMissing(): Promise<void> {
    if (await rendition.isFile()) return;
    const resize = (path: string): Promise<Buffer> => resizeImage(path, width);
    const bytes = localPath ? await resize(localPath) : await withLocalPath(originalOf(file.id), resize);
    await renditionsFolderOf(file.id).mkdirs();
    await rendition.write(bytes);
  }
  // Concurrent requests share one resize.
  const inProgress = portal().renditionsInProgress;
  const creation = inProgress.get(rendition.path) ?? createIfMissing().finally(() => inProgress.delete(rendition.path));
  inProgress.set(rendition.path, creation);
  await creation;
  return rendition;
}

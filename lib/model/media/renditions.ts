import { portalFiles, withLocalPath, type PortalFile } from '@/lib/base/files';
import { portal, readSettings, type StoredFile } from '@/lib/base/platform';
import { resizeImage } from './images';

export const WIDTHS = [160, 320, 640, 960, 1280, 1920, 2560];
export const THUMBNAIL_WIDTH = 320;

// An id begins with its time, so its end is what spreads files over directories.
const pathOf = (id: string): string => `${id.slice(-2)}/${id}`;

export const originalOf = (id: string): PortalFile => portalFiles('files').resolve(pathOf(id));
export const renditionsOf = (id: string): PortalFile => portalFiles('renditions').resolve(pathOf(id));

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

/** Made by the first request for it, and then kept. `localPath` is the original's, where the caller has it. */
export async function renditionOf(
  file: Pick<StoredFile, 'id' | 'width'>,
  asked: number,
  localPath?: string,
): Promise<PortalFile> {
  const width = Math.min(asked, Math.max(...widthsOf(file)));
  const rendition = renditionsOf(file.id).resolve(`${width}.${readSettings().imageFormat}`);
  async function make(): Promise<void> {
    if (await rendition.isFile()) return;
    const resize = (path: string): Promise<Buffer> => resizeImage(path, width);
    const bytes = await (localPath ? resize(localPath) : withLocalPath(originalOf(file.id), resize));
    await renditionsOf(file.id).mkdirs();
    await rendition.write(bytes);
  }
  const inProgress = portal().renditionsInProgress;
  const made = inProgress.get(rendition.path) ?? make().finally(() => inProgress.delete(rendition.path));
  inProgress.set(rendition.path, made);
  await made;
  return rendition;
}

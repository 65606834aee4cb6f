import { type PortalFile, portalFiles, withLocalPath } from '@/lib/base/files';
import { portal, readSettings, type StoredFile } from '@/lib/base/platform';
import { HEIC_TYPE, resizeHeic, resizeImage } from './images';

export const WIDTHS = [160, 320, 640, 960, 1280, 1920, 2560];
export const THUMBNAIL_WIDTH = 320;
/** For a browser that ignores `srcset`, and for link previews. */
export const DEFAULT_WIDTH = 1280;

// An id begins with its time, so its end is what spreads files over directories.
const pathOf = (id: string): string => `${id.slice(-2)}/${id}`;

export const originalOf = (id: string): PortalFile => portalFiles('files').resolve(pathOf(id));
export const renditionsFolderOf = (id: string): PortalFile => portalFiles('renditions').resolve(pathOf(id));

/** Release 1.0.0 stored HEIC photos without renditions or dimensions. */
export const hasRenditions = (file: StoredFile): boolean => file.hasRenditions || file.type === HEIC_TYPE;

/** The widths that an image has: up to the first that holds all of it. None is enlarged. */
export function widthsOf({ width }: Pick<StoredFile, 'width'>): number[] {
  return WIDTHS.filter((_, index) => (WIDTHS[index - 1] ?? 0) < (width ?? Infinity));
}

declare module '@/lib/base/platform/portal' {
  interface Portal {
    /** By their path. */
    renditionsInProgress: Map<string, Promise<void>>;
  }
}

/** A file that is made from a stored one by the first request for it, and then kept beside its renditions. */
export async function ensureDerived(id: string, name: string, create: () => Promise<Buffer>): Promise<PortalFile> {
  const derived = renditionsFolderOf(id).resolve(name);
  async function createIfMissing(): Promise<void> {
    if (await derived.isFile()) return;
    const bytes = await create();
    await renditionsFolderOf(id).mkdirs();
    await derived.write(bytes);
  }
  // Concurrent requests share the work.
  const inProgress = portal().renditionsInProgress;
  const creation = inProgress.get(derived.path) ?? createIfMissing().finally(() => inProgress.delete(derived.path));
  inProgress.set(derived.path, creation);
  await creation;
  return derived;
}

/** `localPath` is the original's, where the caller has it. */
export function ensureRendition(
  file: Pick<StoredFile, 'id' | 'width' | 'type'>,
  requestedWidth: number,
  localPath?: string,
): Promise<PortalFile> {
  const largestWidth = Math.max(...widthsOf(file));
  const width = Math.min(requestedWidth, largestWidth);
  const isHeic = file.type === HEIC_TYPE;
  return ensureDerived(file.id, `${width}.${readSettings().imageFormat}`, async () => {
    // A HEIC photo is decoded only once, for its largest rendition.
    if (isHeic && width < largestWidth) {
      const largest = await ensureRendition(file, largestWidth, localPath);
      return resizeImage(await largest.readBytes(), width);
    }
    const resize = (path: string): Promise<Buffer> => (isHeic ? resizeHeic(path, width) : resizeImage(path, width));
    return localPath ? resize(localPath) : withLocalPath(originalOf(file.id), resize);
  });
}

import { join } from 'node:path';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, portal, PorticoError, readSettings } from '@/lib/base/platform';
import type { FileStore } from './file-store';
import { LocalStore } from './local-store';
import { type BaseFolder, PortalFile } from './portal-file';

/** `shared` is the extensions' own. The others hold uploads, what is made from them, and exports. */
const NAMES = ['shared', 'files', 'renditions', 'data'] as const;

declare module '@/lib/base/platform/portal' {
  interface Portal {
    baseFolders: Map<string, BaseFolder>;
  }
}

/** The root of a base folder: in the bucket if there is one, and otherwise in the data folder. */
export function portalFiles(name: (typeof NAMES)[number]): PortalFile {
  return new PortalFile(baseFolder(name), '');
}

function baseFolder(name: string): BaseFolder {
  const { s3, dataFolder } = readSettings();
  const key = s3 ? `s3:${s3.bucket}/${s3.prefix}${name}` : join(dataFolder, name);
  const cached = portal().baseFolders.get(key);
  if (cached) return cached;

  async function openStore(): Promise<FileStore> {
    if (!s3) return new LocalStore(key);
    const { S3Store } = await import('./s3-store');
    return new S3Store(s3.bucket, `${s3.prefix}${name}/`);
  }
  let opened: Promise<FileStore> | undefined;
  const folder: BaseFolder = {
    name,
    listeners: new Set(),
    store() {
      opened ??= openStore();
      return opened;
    },
  };
  portal().baseFolders.set(key, folder);
  return folder;
}

export async function uploadUrlOf(name: (typeof NAMES)[number], path: string, size: number): Promise<URL | undefined> {
  const store = await baseFolder(name).store();
  return store.uploadUrl?.(path, size);
}

export async function discardUnfinishedWrites(before: Date): Promise<void> {
  for (const name of NAMES) {
    const store = await baseFolder(name).store();
    await store.discardParts(before);
  }
}

export async function checkBucket(): Promise<void> {
  const { s3 } = readSettings();
  if (!s3) return;
  const store = await baseFolder('files').store();
  try {
    await store.list('');
  } catch (error) {
    const advice = 'Check S3_BUCKET and the AWS settings.';
    throw new PorticoError(
      503,
      englishOnly('invalid_setting', `The bucket "${s3.bucket}" cannot be read (${errorMessage(error)}). ${advice}`),
    );
  }
}

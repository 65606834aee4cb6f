import { existsSync } from 'node:fs';
import { cp, rename, rm, symlink } from 'node:fs/promises';
import { join } from 'node:path';
import type { FileTree } from '@/lib/base/files';
import { errorMessage, log, newId } from '@/lib/base/platform';

/** Does nothing where another process was quicker, whose copy is as good. */
async function move(from: string, to: string): Promise<void> {
  try {
    await rename(from, to);
  } catch (error) {
    if (!['ENOENT', 'ENOTEMPTY', 'EEXIST'].includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
  }
}

/** Its packages are linked, since they may be hundreds of megabytes, and a developer saves often. */
async function copyFolder(from: string, to: string): Promise<void> {
  const packages = join(/* turbopackIgnore: true */ from, 'node_modules');
  const isCopied = (path: string): boolean =>
    path !== packages && path !== join(/* turbopackIgnore: true */ from, '.git');
  await cp(from, to, { recursive: true, dereference: true, filter: isCopied });
  if (existsSync(packages)) await symlink(packages, join(to, 'node_modules'), 'junction');
}

/** A server and a command may do this at once, so a copy is made aside, and only whole ones change places. */
export async function saveCopy(folder: FileTree, copy: FileTree): Promise<void> {
  const aside = `${copy.base}.${newId()}`;
  try {
    try {
      await copyFolder(folder.base, `${aside}/new`);
      await move(copy.base, `${aside}/old`);
      await move(`${aside}/new`, copy.base);
    } finally {
      await rm(aside, { recursive: true, force: true });
    }
  } catch (error) {
    log().warn({ folder: folder.base, reason: errorMessage(error) }, 'No copy of a good definition could be kept');
  }
}

import { cp, rename, rm } from 'node:fs/promises';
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

/** A server and a command may do this at once, so a copy is made aside, and only whole ones change places. */
export async function saveCopy(folder: FileTree, copy: FileTree): Promise<void> {
  const aside = `${copy.base}.${newId()}`;
  try {
    try {
      await cp(folder.base, `${aside}/new`, { recursive: true, dereference: true });
      await move(copy.base, `${aside}/old`);
      await move(`${aside}/new`, copy.base);
    } finally {
      await rm(aside, { recursive: true, force: true });
    }
  } catch (error) {
    log().warn({ folder: folder.base, reason: errorMessage(error) }, 'No copy of a good definition could be kept');
  }
}

import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { englishOnly } from '@/lib/base/language';
import { errorMessage, isPorticoError, PorticoError } from '@/lib/base/platform';

/** Writes a file atomically: it appears whole or not at all. Only its owner can read it. */
export async function saveWhole(path: string, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const temporaryPath = `${path}.${process.pid}.part`;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(temporaryPath, chunks, { mode: 0o600, flush: true });
    await rename(temporaryPath, path);
  } catch (error) {
    await rm(temporaryPath, { force: true }).catch(() => undefined);
    if (isPorticoError(error)) throw error;
    throw new PorticoError(400, englishOnly('command_failed', `${path} cannot be written: ${errorMessage(error)}`));
  }
}

import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import yauzl from 'yauzl';
import { message } from '@/lib/base/language';
import { isPorticoError, PorticoError } from '@/lib/base/platform';
import { refusalOfPath } from './archive';
import type { Snapshot } from './snapshot';

const MIB = 2 ** 20;
const FOLDER_OR_HIDDEN = /\/$|(^|\/)(\.[^/]|__MACOSX\/)/;

/** The files of a zip, without hidden ones and those that macOS adds. yauzl refuses paths that leave it, and false sizes. */
export async function unzip(zip: Buffer, limits: { files: number; mib: number }): Promise<Snapshot> {
  const files: Snapshot = new Map();
  let size = 0;
  try {
    const archive = await yauzl.fromBufferPromise(zip);
    if (archive.entryCount > limits.files) {
      throw new PorticoError(413, message('zip_too_many_entries', { max: limits.files }));
    }
    for await (const entry of archive.eachEntry()) {
      if (FOLDER_OR_HIDDEN.test(entry.fileName)) continue;
      size += entry.uncompressedSize;
      if (size > limits.mib * MIB) throw new PorticoError(413, message('zip_too_large', { max: limits.mib }));
      const path = entry.fileName.replace(/^(\.\/)+/, '');
      const content = await archive.openReadStreamPromise(entry);
      files.set(path, await buffer(content));
    }
  } catch (error) {
    if (isPorticoError(error)) throw error;
    throw refusalOfPath(error) ?? new PorticoError(400, message('zip_unreadable'));
  }
  return files;
}

export async function writeSnapshot(files: Snapshot, folder: string): Promise<void> {
  for (const [path, bytes] of files) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), bytes);
  }
}

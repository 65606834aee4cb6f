import { randomUUID } from 'node:crypto';
import { constants } from 'node:fs';
import { lstat, mkdir, open, readdir, rename, rm, rmdir, stat, utimes, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import type { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { errorCode } from '@/lib/base/platform';
import { FileError, whenAbsent } from './file-error';
import { type ByteRange, type Entry, type FileStore, PARTS_FOLDER } from './file-store';

function explainFullDisk(error: unknown): never {
  const isFull = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(errorCode(error) ?? '');
  throw isFull ? new FileError('NO_SPACE', 'The disk has no room for the file.', error) : error;
}

function kindOf(status: { isFile(): boolean; isDirectory(): boolean }): Entry['kind'] {
  if (status.isFile()) return 'file';
  return status.isDirectory() ? 'directory' : 'other';
}

export class LocalStore implements FileStore {
  constructor(private readonly base: string) {}

  async stat(path: string): Promise<Entry | undefined> {
    // The base folder always exists, and may itself be a link to another disk.
    if (path === '') {
      const baseStatus = await stat(this.base).catch(whenAbsent(undefined));
      return { kind: 'directory', size: 0, modified: Math.round(baseStatus?.mtimeMs ?? 0) };
    }
    const parent = posix.dirname(path);
    // Each ancestor is checked, so that no path leads through a symbolic link.
    if (parent !== '.') {
      const parentEntry = await this.stat(parent);
      if (parentEntry?.kind !== 'directory') return undefined;
    }
    const status = await lstat(join(this.base, path)).catch(whenAbsent(undefined));
    return status && { kind: kindOf(status), size: status.size, modified: Math.round(status.mtimeMs) };
  }

  async list(path: string): Promise<string[]> {
    const names = await readdir(join(this.base, path)).catch(whenAbsent([]));
    return names.filter((name) => name !== PARTS_FOLDER);
  }

  async makeDirectory(path: string): Promise<void> {
    await mkdir(join(this.base, path), { recursive: true }).catch(explainFullDisk);
  }

  async remove(path: string, { kind }: Entry): Promise<void> {
    const removeEntry = kind === 'directory' ? rmdir : rm;
    await removeEntry(join(this.base, path)).catch(whenAbsent(undefined));
  }

  async setModified(path: string, _entry: Entry, time: number): Promise<void> {
    if (path === '') await this.makeDirectory(path);
    await utimes(join(this.base, path), new Date(), new Date(time));
  }

  async read(path: string, range?: ByteRange): Promise<Readable | undefined> {
    const entry = await this.stat(path);
    if (entry?.kind !== 'file') return undefined;
    const flags = constants.O_RDONLY | constants.O_NOFOLLOW;
    const handle = await open(join(this.base, path), flags).catch(whenAbsent(undefined));
    return handle?.createReadStream(range);
  }

  async write(path: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    const part = join(this.base, PARTS_FOLDER, randomUUID());
    try {
      await mkdir(dirname(part), { recursive: true });
      await writeFile(part, content, { flush: true });
      await rename(part, join(this.base, path));
    } catch (error) {
      await rm(part, { force: true });
      explainFullDisk(error);
    }
  }

  url(path: string): Promise<URL> {
    return Promise.resolve(pathToFileURL(join(this.base, path)));
  }

  async discardParts(before: Date): Promise<void> {
    for (const name of await this.list(PARTS_FOLDER)) {
      const entry = await this.stat(`${PARTS_FOLDER}/${name}`);
      if (entry && entry.modified < before.getTime()) await this.remove(`${PARTS_FOLDER}/${name}`, entry);
    }
  }
}

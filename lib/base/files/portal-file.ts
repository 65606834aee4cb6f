import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import iconv from 'iconv-lite';
import { errorMessage, log } from '@/lib/base/platform';
import { failAs, FileError } from './file-error';
import { resolvePath } from './file-path';
import type { ByteRange, Entry, FileStore, ServedAs } from './file-store';
import { toWebStream, writableFor } from './streams';

export interface FileEvent {
  type: 'created' | 'modified' | 'deleted';
  file: PortalFile;
  isDirectory: boolean;
}

export interface BaseFolder {
  name: string;
  store(): Promise<FileStore>;
  listeners: Set<(event: FileEvent) => void>;
}

function checkCharset(charset: string): iconv.Encoding {
  if (iconv.encodingExists(charset)) return charset;
  throw new FileError('INVALID_ARGUMENT', `There is no charset "${String(charset)}".`);
}

/** Not by `instanceof`, because each bundle has its own copy of the class. */
function isPortalFile(value: unknown): value is PortalFile {
  return typeof value === 'object' && value !== null && 'relativize' in value;
}

/** A file or directory that may or may not exist. The public type of the same name describes each member. */
export class PortalFile {
  readonly #base: BaseFolder;

  constructor(
    base: BaseFolder,
    readonly path: string,
  ) {
    this.#base = base;
    Object.freeze(this);
  }

  get name(): string {
    return this.path.slice(this.path.lastIndexOf('/') + 1);
  }

  get extension(): string | null {
    return /\.([^.]*)$/.exec(this.name)?.[1] ?? null;
  }

  get isRoot(): boolean {
    return this.path === '';
  }

  get root(): PortalFile {
    return new PortalFile(this.#base, '');
  }

  get parent(): PortalFile | null {
    return this.isRoot ? null : this.resolve('..');
  }

  resolve(relativePath: string): PortalFile {
    return new PortalFile(this.#base, resolvePath(this.path, relativePath));
  }

  relativize(other: PortalFile): string | null {
    return other.isDescendantOf(this) ? other.path.slice(this.isRoot ? 0 : this.path.length + 1) : null;
  }

  isDescendantOf(other: PortalFile): boolean {
    return !this.isRoot && this.toString().startsWith(`${other.toString()}/`);
  }

  equals(other: unknown): boolean {
    return isPortalFile(other) && this.toString() === other.toString();
  }

  toString(): string {
    return this.isRoot ? this.#base.name : `${this.#base.name}/${this.path}`;
  }

  async toURL(served?: ServedAs): Promise<URL> {
    const entry = await this.#stat();
    if (entry?.kind === 'other') throw this.#notFound();
    const { parent } = this;
    if (parent && !(await parent.isDirectory())) throw this.#notFound();
    const store = await this.#base.store();
    return store.url(this.path, served);
  }

  async exists(): Promise<boolean> {
    return (await this.#stat()) !== undefined;
  }

  async isFile(): Promise<boolean> {
    return (await this.#stat())?.kind === 'file';
  }

  async isDirectory(): Promise<boolean> {
    return (await this.#stat())?.kind === 'directory';
  }

  async length(): Promise<number> {
    const { kind, size } = await this.#statOrThrow();
    if (kind !== 'file') throw new FileError('NOT_A_FILE', `${this.toString()} is not a file.`);
    return size;
  }

  async lastModified(): Promise<number> {
    return (await this.#statOrThrow()).modified;
  }

  async setLastModified(time: number): Promise<void> {
    if (!Number.isSafeInteger(time) || time < 0) {
      throw new FileError('INVALID_ARGUMENT', `${time} is not a number of milliseconds since 1970.`);
    }
    const entry = await this.#statOrThrow();
    if (entry.kind === 'other') throw this.#notFound();
    const store = await this.#base.store();
    await store.setModified(this.path, entry, time);
    this.#emit('modified', entry.kind);
  }

  async list(filter: (file: PortalFile) => boolean | Promise<boolean> = () => true): Promise<PortalFile[]> {
    const { kind } = await this.#statOrThrow();
    if (kind !== 'directory') throw new FileError('NOT_A_DIRECTORY', `${this.toString()} is not a directory.`);
    const store = await this.#base.store();
    const names = await store.list(this.path);
    const files: PortalFile[] = [];
    for (const name of names.sort()) {
      // Not resolved, so that a name which only another program could write can still be listed and deleted.
      const file = new PortalFile(this.#base, this.isRoot ? name : `${this.path}/${name}`);
      if (await filter(file)) files.push(file);
    }
    return files;
  }

  async isEmpty(): Promise<boolean> {
    return (await this.list()).length === 0;
  }

  async mkdirs(): Promise<void> {
    const entry = await this.#stat();
    if (entry?.kind === 'directory') return;
    const message = `The directory ${this.toString()} cannot be created.`;
    if (entry) throw new FileError('NOT_CREATED', `${message} Something else has that name.`);
    await this.parent?.mkdirs();
    const store = await this.#base.store();
    await store.makeDirectory(this.path).catch(failAs('NOT_CREATED', message));
    this.#emit('created', 'directory');
  }

  async delete(): Promise<void> {
    const entry = await this.#stat();
    if (!entry) return;
    const message = `${this.toString()} cannot be deleted.`;
    if (this.isRoot) throw new FileError('NOT_DELETED', `${message} It is a base folder.`);
    if (entry.kind === 'directory' && !(await this.isEmpty())) {
      throw new FileError('NOT_DELETED', `${message} It is not empty.`);
    }
    const store = await this.#base.store();
    await store.remove(this.path, entry).catch(failAs('NOT_DELETED', message));
    this.#emit('deleted', entry.kind);
  }

  async deleteRecursively(): Promise<void> {
    if (!this.isRoot && (await this.isDirectory())) {
      for (const child of await this.list()) await child.deleteRecursively();
    }
    await this.delete();
  }

  async copyTo(target: PortalFile): Promise<void> {
    const { kind } = await this.#statOrThrow();
    if (kind === 'other') throw this.#notFound();
    const isSameKind = kind === 'file' ? await target.isFile() : await target.isDirectory();
    if (!isSameKind && (await target.exists())) {
      throw new FileError('NOT_FOUND', `${target.toString()} is not a ${kind}.`);
    }
    const message = `${this.toString()} cannot be copied to ${target.toString()}.`;
    if (target.isDescendantOf(this)) throw new FileError('NOT_COPIED', `${message} That is inside it.`);
    if (target.equals(this)) return;
    if (kind === 'file') return target.write(this.#chunks()).catch(failAs('NOT_COPIED', message));
    await target.mkdirs().catch(failAs('NOT_COPIED', message));
    for (const child of await this.list()) await child.copyTo(target.resolve(child.name));
  }

  async renameTo(target: PortalFile): Promise<void> {
    await this.#statOrThrow();
    if (target.equals(this)) return;
    const message = `${this.toString()} cannot be renamed to ${target.toString()}.`;
    // Deleting it afterwards could take what was just copied.
    if (this.isRoot || this.isDescendantOf(target)) {
      throw new FileError('NOT_RENAMED', `${message} One holds the other.`);
    }
    const fail = failAs('NOT_RENAMED', message);
    await this.copyTo(target).catch(fail);
    await this.deleteRecursively().catch(fail);
  }

  async openInput(range?: ByteRange): Promise<ReadableStream<Uint8Array>> {
    return toWebStream(await this.#open(range));
  }

  openOutput(): WritableStream<Uint8Array> {
    return writableFor((chunks) => this.write(chunks));
  }

  async readBytes(): Promise<Buffer> {
    return buffer(await this.#open());
  }

  async readString(charset = 'utf-8'): Promise<string> {
    return iconv.decode(await this.readBytes(), checkCharset(charset));
  }

  async write(content: string | Uint8Array | AsyncIterable<Uint8Array> | PortalFile, charset = 'utf-8'): Promise<void> {
    if (isPortalFile(content)) {
      if (!(await content.isFile())) throw new FileError('NOT_FOUND', `There is no file ${content.toString()}.`);
      return content.copyTo(this);
    }
    const bytes = typeof content === 'string' ? iconv.encode(content, checkCharset(charset)) : content;
    const before = await this.#stat();
    if (before && before.kind !== 'file') throw new FileError('NOT_FOUND', `${this.toString()} is not a file.`);
    if (!before && !(await this.parent?.isDirectory())) {
      throw new FileError('NOT_FOUND', `There is no directory ${this.parent?.toString()}.`);
    }
    const store = await this.#base.store();
    await store.write(this.path, ArrayBuffer.isView(bytes) ? Readable.from([bytes]) : bytes);
    this.#emit(before ? 'modified' : 'created', 'file');
  }

  watch(listener: (event: FileEvent) => void | Promise<void>): () => void {
    const notify = async (event: FileEvent): Promise<void> => {
      if (event.file.equals(this) || event.file.isDescendantOf(this)) await listener(event);
    };
    const notifyOrLog = (event: FileEvent): void => {
      notify(event).catch((error: unknown) => log().error({ reason: errorMessage(error) }, 'A file listener failed'));
    };
    this.#base.listeners.add(notifyOrLog);
    return () => {
      this.#base.listeners.delete(notifyOrLog);
    };
  }

  #emit(type: FileEvent['type'], kind: Entry['kind']): void {
    for (const listener of this.#base.listeners) listener({ type, file: this, isDirectory: kind === 'directory' });
  }

  async #stat(): Promise<Entry | undefined> {
    const store = await this.#base.store();
    return store.stat(this.path);
  }

  async #statOrThrow(): Promise<Entry> {
    const entry = await this.#stat();
    if (!entry) throw this.#notFound();
    return entry;
  }

  async #open(range?: ByteRange): Promise<Readable> {
    const store = await this.#base.store();
    const content = await store.read(this.path, range);
    if (!content) throw this.#notFound();
    return content;
  }

  /** Opened by the first read, so that a write which is refused leaves nothing open. */
  async *#chunks(): AsyncIterable<Uint8Array> {
    yield* await this.#open();
  }

  #notFound(): FileError {
    return new FileError('NOT_FOUND', `There is no file ${this.toString()}.`);
  }
}

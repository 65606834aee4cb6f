// Zips of any size, read from a file and written as a stream.
import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import yauzl from 'yauzl';
import { ZipFile } from 'yazl';
import { message } from '@/lib/base/language';
import { errorMessage, isPorticoError, PorticoError } from '@/lib/base/platform';

const MIB = 2 ** 20;
const LIMITS = { entries: 2_000_000, mib: 1024 * 1024, inMemoryMib: 256, ratio: 200 };
const MAX_BYTES_IN_MEMORY = LIMITS.inMemoryMib * MIB;
const LINE_FEED = 0x0a;

export type Chunks = AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;

export interface ArchiveEntry {
  path: string;
  /** Called when its turn comes. */
  open(): Chunks | Promise<Chunks>;
  /** Stores it without compression, for content that is compressed already. */
  isStored?: boolean;
}

/** The same entries give the same bytes. */
export async function* writeArchive(entries: AsyncIterable<ArchiveEntry> | ArchiveEntry[]): AsyncIterable<Uint8Array> {
  const zip = new ZipFile();
  const output = new PassThrough();
  const fail = (error: unknown): void => void output.destroy(error as Error);
  zip.outputStream.pipe(output);
  zip.on('error', fail);
  async function addEntries(): Promise<void> {
    for await (const entry of entries) {
      const content = Readable.from(await entry.open(), { objectMode: false });
      const options = { mtime: new Date(2000, 0, 1), forceDosTimestamp: true, compress: !entry.isStored };
      zip.addReadStream(content, entry.path, options);
      await new Promise((resolve, reject) => content.on('end', resolve).on('error', reject));
    }
    zip.end();
  }
  addEntries().catch(fail);
  yield* output as AsyncIterable<Uint8Array>;
}

const unreadable = (error: unknown): PorticoError =>
  isPorticoError(error) ? error : new PorticoError(400, message('archive_unreadable'));

/** yauzl names a path that leaves the archive only in the text of its error. */
export function refusalOfPath(error: unknown): PorticoError | undefined {
  const [, path] = /^(?:invalid relative|absolute) path: (.*)/s.exec(errorMessage(error)) ?? [];
  return path ? new PorticoError(400, message('archive_path_escapes', { path })) : undefined;
}

export class Archive {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly entries: Map<string, yauzl.Entry>,
  ) {}

  /** Refuses, before anything is unpacked, what is cut short, leaves its folder or unpacks past the limits. */
  static async open(path: string): Promise<Archive> {
    const zip = await yauzl.openPromise(path, { autoClose: false }).catch((error: unknown) => {
      throw unreadable(error);
    });
    try {
      const entries = new Map<string, yauzl.Entry>();
      const maxSize = Math.min(LIMITS.mib * MIB, Math.max(MAX_BYTES_IN_MEMORY, zip.fileSize * LIMITS.ratio));
      let size = 0;
      if (zip.entryCount > LIMITS.entries) {
        throw new PorticoError(413, message('archive_too_many_entries', { max: LIMITS.entries }));
      }
      for await (const entry of zip.eachEntry()) {
        size += entry.uncompressedSize;
        if (size > maxSize) throw new PorticoError(413, message('archive_too_large', { ratio: LIMITS.ratio }));
        if (!entry.fileName.endsWith('/')) entries.set(entry.fileName, entry);
      }
      return new Archive(zip, entries);
    } catch (error) {
      zip.close();
      throw refusalOfPath(error) ?? unreadable(error);
    }
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  /** Throws at its end if the bytes are not those that were packed. */
  async *chunks(path: string): AsyncIterable<Buffer> {
    const entry = this.entries.get(path);
    if (!entry) throw new PorticoError(400, message('archive_lacks_entry', { path }));
    let checksum = 0;
    try {
      const content = (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>;
      for await (const chunk of content) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch (error) {
      throw unreadable(error);
    }
    if (checksum !== entry.crc32) throw new PorticoError(400, message('archive_damaged', { path }));
  }

  async verify(path: string): Promise<void> {
    await finished(Readable.from(this.chunks(path)).resume());
  }

  async readAll(paths: string[]): Promise<Map<string, Buffer>> {
    const size = paths.reduce((sum, path) => sum + (this.entries.get(path)?.uncompressedSize ?? 0), 0);
    if (size > MAX_BYTES_IN_MEMORY) {
      throw new PorticoError(413, message('archive_structure_too_large', { max: LIMITS.inMemoryMib }));
    }
    const files = new Map<string, Buffer>();
    for (const path of paths) files.set(path, await buffer(this.chunks(path)));
    return files;
  }

  /** Undefined where it is absent or no JSON. */
  async json(path: string): Promise<unknown> {
    if (!this.has(path)) return undefined;
    const files = await this.readAll([path]);
    const text = String(files.get(path));
    try {
      return text ? JSON.parse(text) : undefined;
    } catch {
      return undefined;
    }
  }

  async *lines(path: string): AsyncIterable<string> {
    let parts: Buffer[] = [];
    let length = 0;
    for await (const chunk of this.chunks(path)) {
      let start = 0;
      let end = chunk.indexOf(LINE_FEED);
      while (end !== -1) {
        yield Buffer.concat([...parts, chunk.subarray(start, end)]).toString();
        parts = [];
        length = 0;
        start = end + 1;
        end = chunk.indexOf(LINE_FEED, start);
      }
      parts.push(chunk.subarray(start));
      length += chunk.length - start;
      if (length > MAX_BYTES_IN_MEMORY) {
        throw new PorticoError(413, message('archive_line_too_long', { path, max: LIMITS.inMemoryMib }));
      }
    }
    if (length > 0) yield Buffer.concat(parts).toString();
  }

  close(): void {
    this.zip.close();
  }
}

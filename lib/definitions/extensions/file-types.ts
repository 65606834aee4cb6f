/**
 * A file or directory that may or may not exist, in the data folder or in S3. A failure is an error whose `code` is
 * INVALID_ARGUMENT, NOT_FOUND, NOT_A_FILE, NOT_A_DIRECTORY, NOT_CREATED, NOT_COPIED, NOT_RENAMED, NOT_DELETED or NO_SPACE.
 */
export interface PortalFile {
  /** From the base folder, with forward slashes; empty for the base folder itself. */
  readonly path: string;
  readonly name: string;
  /** What follows the last dot of the name. */
  readonly extension: string | null;
  readonly isRoot: boolean;
  readonly root: PortalFile;
  readonly parent: PortalFile | null;
  /** Refuses a path that begins with a slash, or leaves the base folder. */
  resolve(relativePath: string): PortalFile;
  /** Null unless `other` is a descendant. */
  relativize(other: PortalFile): string | null;
  isDescendantOf(other: PortalFile): boolean;
  equals(other: unknown): boolean;
  /** The base folder's name and the path. It is the same for equal files, so it serves as a key. */
  toString(): string;
  /** A `file:` URL, or one of S3 that is good for an hour. */
  toURL(): Promise<URL>;

  exists(): Promise<boolean>;
  /** A symbolic link is neither a file nor a directory. */
  isFile(): Promise<boolean>;
  isDirectory(): Promise<boolean>;
  length(): Promise<number>;
  /** In milliseconds since 1970. */
  lastModified(): Promise<number>;
  setLastModified(time: number): Promise<void>;

  /** The directory's own children, by name. */
  list(filter?: (file: PortalFile) => boolean | Promise<boolean>): Promise<PortalFile[]>;
  isEmpty(): Promise<boolean>;
  mkdirs(): Promise<void>;
  /** A directory must be empty. What does not exist is no error. */
  delete(): Promise<void>;
  deleteRecursively(): Promise<void>;
  /** A file replaces a file, and a directory is merged into a directory. */
  copyTo(target: PortalFile): Promise<void>;
  /** Copies, and then deletes. */
  renameTo(target: PortalFile): Promise<void>;

  /** Both ends of the range are included. Read the stream to its end, or cancel it. */
  openInput(range?: { start: number; end: number }): Promise<ReadableStream<Uint8Array>>;
  /** The new content appears on `close`. After `abort` the old one stays. */
  openOutput(): WritableStream<Uint8Array>;
  readBytes(): Promise<Uint8Array>;
  /** UTF-8 by default. */
  readString(charset?: string): Promise<string>;
  /** Replaces the content, whole or not at all. The parent must exist. */
  write(content: string | Uint8Array | AsyncIterable<Uint8Array> | PortalFile, charset?: string): Promise<void>;

  /** Reports what this process does to it, or below it. Returns the function that ends the reports. */
  watch(listener: (event: FileEvent) => void | Promise<void>): () => void;
}

export interface FileEvent {
  type: 'created' | 'modified' | 'deleted';
  file: PortalFile;
  isDirectory: boolean;
}

import type { Readable } from 'node:stream';

export interface Entry {
  /** A symbolic link is `other`, and is never followed. */
  kind: 'file' | 'directory' | 'other';
  size: number;
  modified: number;
}

/** Both ends are included. */
export interface ByteRange {
  start: number;
  end: number;
}

/** The values of Content-Type and Content-Disposition. */
export interface ServedAs {
  type?: string;
  disposition?: string;
}

/** Holds the writes in progress, at the top of a base folder. No path may name it. */
export const PARTS_FOLDER = '.portico-parts';

/** The back end of one base folder. Paths are normalised and inside it; the empty one is the folder itself. */
export interface FileStore {
  stat(path: string): Promise<Entry | undefined>;
  /** The names in a directory that exists. */
  list(path: string): Promise<string[]>;
  /** The caller has made its parent. */
  makeDirectory(path: string): Promise<void>;
  /** A file, or an empty directory. */
  remove(path: string, entry: Entry): Promise<void>;
  setModified(path: string, entry: Entry, time: number): Promise<void>;
  /** One version of the file, whatever is written meanwhile. Undefined for what is no file. */
  read(path: string, range?: ByteRange): Promise<Readable | undefined>;
  /** The caller has made its parent. The content appears whole, or not at all. */
  write(path: string, content: AsyncIterable<Uint8Array>): Promise<void>;
  /** `served` is for a back end that answers the URL itself. */
  url(path: string, served?: ServedAs): Promise<URL>;
  /** Where a client can put a file without the portal. */
  uploadUrl?(path: string, size: number): Promise<URL>;
  /** Removes what the writes of a process that died have left. */
  discardParts(before: Date): Promise<void>;
}

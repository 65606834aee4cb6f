import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { FileTree } from './file-tree';

/** Files by their path in a tree, as they were at one moment. */
export type Snapshot = Map<string, Buffer>;

export async function takeSnapshot(tree: FileTree, paths: string[]): Promise<Snapshot> {
  const snapshot: Snapshot = new Map();
  for (const path of paths) {
    const bytes = await tree.read(path);
    if (bytes) snapshot.set(path, bytes);
  }
  return snapshot;
}

/** For files that declare no encoding, such as scripts and layout files: UTF-8, marked UTF-16, or else Windows-1252. */
export function decodeSource(bytes: Buffer): string {
  const isUtf16 = /^(\xff\xfe|\xfe\xff)/.test(bytes.toString('latin1', 0, 2));
  const unmarked = isUtf8(bytes) ? 'utf-8' : 'windows-1252';
  return iconv.decode(bytes, isUtf16 ? 'utf-16' : unmarked).replace(/\r\n?/g, '\n');
}

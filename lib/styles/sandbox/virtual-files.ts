import fs from 'node:fs';
import type { XslProgram } from './protocol';

export const virtual: { files: XslProgram['files']; written?: string } = { files: {} };

function read(file: unknown): Buffer {
  const path = decodeURI(String(file))
    .replaceAll('\\', '/')
    .replace(/^(file:)?\/*(\w:\/)?portico-style\//, '');
  if (!Object.hasOwn(virtual.files, path)) throw new Error('a style can read only the XML in its own folder.');
  return Buffer.from(virtual.files[path] ?? '');
}

/**
 * From here on, imports, `document()` and the compiler find only the running style's own files, and write nothing.
 * Node's permissions are a second wall behind this one.
 */
export function replaceFileSystem(): void {
  const { readFileSync } = fs;
  // Node reads modules as text, and SaxonJS reads bytes.
  Object.assign(fs, {
    readFileSync: (file: string, encoding?: 'utf8') =>
      encoding && /\.[cm]?js$/.test(file) ? readFileSync(file, encoding) : read(file),
  });
  const { promises } = fs;
  const { readFile } = promises;
  Object.assign(promises, {
    realpath: (path: string) => Promise.resolve(path),
    mkdir: () => Promise.resolve(),
    readFile: async (file: string) => (/\.m?js$/.test(String(file)) ? readFile(file) : read(file)),
    writeFile: (_file: string, text: string) => Promise.resolve(void (virtual.written = String(text))),
  });
}

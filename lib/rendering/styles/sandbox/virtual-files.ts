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
 * What SaxonJS gets in place of `fs`: imports, `document()` and the compiler find only the running style's own files,
 * and write nothing. Node's permissions are a second wall behind this one.
 */
export const virtualFileSystem = {
  readFileSync: read,
  promises: {
    realpath: (path: string) => Promise.resolve(path),
    mkdir: () => Promise.resolve(),
    readFile: (file: unknown) => Promise.resolve(file).then(read),
    writeFile(_file: unknown, text: string) {
      virtual.written = String(text);
      return Promise.resolve();
    },
  },
};

import { posix } from 'node:path';
import { FileError } from './file-error';
import { PARTS_FOLDER } from './file-store';

// What a disk allows in a name, and what S3 allows in a key once the prefixes are added.
const MAX_NAME_BYTES = 255;
const MAX_PATH_BYTES = 800;

/** A path from the base folder, without `.` or `..`. The same paths are valid on every back end. */
export function resolvePath(from: string, relative: string): string {
  function refuse(reason: string): never {
    throw new FileError('INVALID_ARGUMENT', `The path ${JSON.stringify(relative)} ${reason}.`);
  }
  if (typeof relative !== 'string' || relative.startsWith('/')) refuse('is not relative');
  if (/[\0-\x1f\\]/.test(relative) || !relative.isWellFormed()) refuse('holds a backslash or a control character');
  const names = posix
    .join(from, relative)
    .split('/')
    .filter((name) => name !== '' && name !== '.');
  if (names[0] === '..') refuse('leaves its base folder');
  if (names.includes(PARTS_FOLDER)) refuse('is reserved');
  if (names.some((name) => Buffer.byteLength(name) > MAX_NAME_BYTES)) refuse(`has a name over ${MAX_NAME_BYTES} bytes`);
  if (Buffer.byteLength(names.join('/')) > MAX_PATH_BYTES) refuse(`is over ${MAX_PATH_BYTES} bytes`);
  return names.join('/');
}

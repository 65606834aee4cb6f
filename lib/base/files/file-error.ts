import { errorCode, errorMessage } from '@/lib/base/platform';

export type FileErrorCode =
  | 'INVALID_ARGUMENT'
  | 'NOT_FOUND'
  | 'NOT_A_FILE'
  | 'NOT_A_DIRECTORY'
  | 'NOT_CREATED'
  | 'NOT_COPIED'
  | 'NOT_RENAMED'
  | 'NOT_DELETED'
  | 'NO_SPACE';

export class FileError extends Error {
  constructor(
    readonly code: FileErrorCode,
    message: string,
    cause?: unknown,
  ) {
    super(cause ? `${message} ${errorMessage(cause)}` : message, { cause });
  }
}

/** For `catch`: names the step that failed. A missing file and a full disk keep their own codes. */
export function failAs(code: FileErrorCode, message: string): (cause: unknown) => never {
  return (cause) => {
    throw ['NOT_FOUND', 'NO_SPACE'].includes(errorCode(cause) ?? '') ? cause : new FileError(code, message, cause);
  };
}

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ELOOP', 'ERR_INVALID_ARG_VALUE']);

/** For `catch` on a call to the disk. */
export function whenAbsent<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (ABSENT.has(errorCode(error) ?? '')) return fallback;
    throw error;
  };
}

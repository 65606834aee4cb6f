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
    const keepsOwnCode = ['NOT_FOUND', 'NO_SPACE'].includes(errorCode(cause) ?? '');
    throw keepsOwnCode ? cause : new FileError(code, message, cause);
  };
}

const ABSENT_CODES = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ENAMETOOLONG', 'ELOOP', 'ERR_INVALID_ARG_VALUE']);

/** For `catch` on a call to the disk: gives the fallback if the file is not there, and throws any other error again. */
export function whenAbsent<T>(fallback: T): (error: unknown) => T {
  return (error) => {
    if (ABSENT_CODES.has(errorCode(error) ?? '')) return fallback;
    throw error;
  };
}

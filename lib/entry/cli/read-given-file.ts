import { readFile, stat } from 'node:fs/promises';
import { errorCode, errorMessage } from '@/lib/base/platform';
import { commandFailed } from './command-failed';

const MAX_MIB = 256;
const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder.',
  EACCES: 'Permission denied.',
};

/** Reads a file that the command line names. */
export async function readGivenFile(file: string): Promise<Buffer> {
  const refuse = (error: unknown): never => {
    throw commandFailed(`${file} cannot be read. ${REASONS[errorCode(error) ?? ''] ?? errorMessage(error)}`);
  };
  const { size } = await stat(file).catch(refuse);
  if (size > MAX_MIB * 2 ** 20) throw commandFailed(`${file} is larger than ${MAX_MIB} MiB.`, 413);
  return readFile(file).catch(refuse);
}

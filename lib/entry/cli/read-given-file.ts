import { readFile, stat } from 'node:fs/promises';
import { englishOnly } from '@/lib/base/language';
import { errorCode, errorMessage, PorticoError } from '@/lib/base/platform';

const MAX_MIB = 256;
const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder.',
  EACCES: 'Permission denied.',
};

/** Reads a file that the command line names. */
export async function readGivenFile(file: string): Promise<Buffer> {
  const refuse = (error: unknown): never => {
    throw new PorticoError(
      400,
      englishOnly(
        'command_failed',
        `${file} cannot be read. ${REASONS[errorCode(error) ?? ''] ?? errorMessage(error)}`,
      ),
    );
  };
  const { size } = await stat(file).catch(refuse);
  if (size > MAX_MIB * 2 ** 20)
    throw new PorticoError(413, englishOnly('command_failed', `${file} is larger than ${MAX_MIB} MiB.`));
  return readFile(file).catch(refuse);
}

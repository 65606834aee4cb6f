import { type PortalFile, ProgramError, runProgram, withLocalPath } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import { log, PorticoError, type StoredFile } from '@/lib/base/platform';
import { inImageQueue } from '../images';
import { ensureDerived, originalOf } from '../renditions';

const SECONDS = 60;
/** A PNG's text may come out a little longer. */
const SPARE_BYTES = 2 ** 20;

async function removePosition({ id, name, size }: StoredFile, path: string): Promise<Buffer> {
  const options = { args: [path], seconds: SECONDS, maxOutputBytes: Number(size) + SPARE_BYTES };
  try {
    return await inImageQueue(() => runProgram('remove-position', options));
  } catch (error) {
    if (!(error instanceof ProgramError)) throw error;
    log().warn({ file: id, name, reason: error.message }, 'An image cannot be checked for a position');
    throw new PorticoError(422, message('image_damaged'));
  }
}

/** A photo without the place where it was taken. Undefined for a file that names none. */
export async function copyForVisitors(stored: StoredFile): Promise<{ file: PortalFile; size: number } | undefined> {
  if (!stored.type.startsWith('image/') || stored.type === 'image/svg+xml') return undefined;
  // An empty copy records that the original needs none.
  const file = await ensureDerived(stored.id, 'without-position', () =>
    withLocalPath(originalOf(stored.id), (path) => removePosition(stored, path)),
  );
  const size = await file.length();
  return size > 0 ? { file, size } : undefined;
}

import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { withLocalPath } from '@/lib/base/files';
import { log, readSettings, type StoredFile } from '@/lib/base/platform';
import { originalOf, renditionsOf } from './renditions';

const LIMITS = { bytes: 100 * 2 ** 20, seconds: 60, heapMb: 512 };

const KINDS: Record<string, string> = {
  'application/pdf': 'pdf',
  'application/vnd.openxmlformats-officedocument.wordprocessingml.document': 'docx',
};

/** Empty for other types, and for a file that is damaged, locked or too large. It is kept beside the renditions. */
export async function textOfFile({ id, name, type, size }: StoredFile): Promise<string> {
  const kind = KINDS[type];
  if (!kind || size > LIMITS.bytes) return '';
  const kept = renditionsOf(id).resolve('text.txt');
  if (await kept.isFile()) return kept.readString();
  // In a process of its own, which a file that never ends or fills the memory takes down alone.
  const program = [`--max-old-space-size=${LIMITS.heapMb}`, join(readSettings().home, 'dist', 'extract-text.js')];
  const options = { timeout: LIMITS.seconds * 1000, killSignal: 'SIGKILL', maxBuffer: 2 ** 23 } as const;
  const extracted = await withLocalPath(originalOf(id), (path) =>
    promisify(execFile)(process.execPath, [...program, kind, path], options).catch((error: { stderr?: string }) => {
      log().warn(
        { file: id, name, reason: error.stderr?.slice(0, 200) || 'It took too long.' },
        'A file’s text cannot be read',
      );
    }),
  );
  if (!extracted) return '';
  await renditionsOf(id).mkdirs();
  await kept.write(extracted.stdout);
  return extracted.stdout;
}

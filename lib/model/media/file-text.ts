import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { withLocalPath } from '@/lib/base/files';
import { log, readSettings, type StoredFile } from '@/lib/base/platform';
import { originalOf, renditionsFolderOf } from './renditions';

const LIMITS = { bytes: 100 * 2 ** 20, seconds: 60, heapMb: 512, outputBytes: 8 * 2 ** 20 };

const KINDS: Record<string, string> = {
  'application/pdf': 'pdf',
  'application/vnd.openxmlformats-officedocument.wordprocessingml.document': 'docx',
};

/** Runs in a process of its own, so that a file that never ends or fills the memory takes down only that. */
async function extractText({ id, name }: StoredFile, kind: string, path: string): Promise<string | undefined> {
  const script = join(readSettings().home, 'dist', 'extract-text.js');
  const args = [`--max-old-space-size=${LIMITS.heapMb}`, script, kind, path];
  const options = { timeout: LIMITS.seconds * 1000, killSignal: 'SIGKILL', maxBuffer: LIMITS.outputBytes } as const;
  const extraction = promisify(execFile)(process.execPath, args, options);
  try {
    const { stdout } = await extraction;
    return stdout;
  } catch (error) {
    const { stderr } = error as { stderr?: string };
    const reason = stderr?.slice(0, 200) || 'It took too long.';
    log().warn({ file: id, name, reason }, 'A file’s text cannot be read');
    return undefined;
  }
}

/** Empty for other types, and for a file that is damaged, locked or too large. It is cached beside the renditions. */
export async function textOfFile(file: StoredFile): Promise<string> {
  const kind = KINDS[file.type];
  if (!kind || file.size > LIMITS.bytes) return '';
  const cached = renditionsFolderOf(file.id).resolve('text.txt');
  if (await cached.isFile()) return cached.readString();
  const text = await withLocalPath(originalOf(file.id), (path) => extractText(file, kind, path));
  if (text === undefined) return '';
  await renditionsFolderOf(file.id).mkdirs();
  await cached.write(text);
  return text;
}

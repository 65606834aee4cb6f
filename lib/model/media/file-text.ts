import { runProgram, withLocalPath } from '@/lib/base/files';
import { errorMessage, log, type StoredFile } from '@/lib/base/platform';
import { originalOf, renditionsFolderOf } from './renditions';

const LIMITS = { bytes: 100 * 2 ** 20, seconds: 60, outputBytes: 8 * 2 ** 20 };

const KINDS: Record<string, string> = {
  'application/pdf': 'pdf',
  'application/vnd.openxmlformats-officedocument.wordprocessingml.document': 'docx',
};

async function extractText({ id, name }: StoredFile, kind: string, path: string): Promise<string | undefined> {
  const options = { args: [kind, path], seconds: LIMITS.seconds, maxOutputBytes: LIMITS.outputBytes };
  try {
    return String(await runProgram('extract-text', options));
  } catch (error) {
    log().warn({ file: id, name, reason: errorMessage(error) }, 'A file’s text cannot be read');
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

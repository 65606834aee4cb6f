import { STAGED_HEADER, STUDIO_PATH } from '@/lib/base/routing';

/** Vercel refuses a larger body. */
const LARGE_BYTES = 4 * 2 ** 20;

/** Where the portal asks for it, has a large file sent to S3 first. Returns the body and the headers for the portal then. */
export async function stageFile(
  file: Blob,
  put: (url: string) => Promise<{ status: number }>,
): Promise<{ body?: Blob; headers: Record<string, string> }> {
  const asking =
    file.size > LARGE_BYTES
      ? fetch(`${STUDIO_PATH}/stageUpload`, { method: 'POST', body: JSON.stringify({ size: file.size }) })
      : undefined;
  const answer = (await asking?.then((response) => response.json()).catch(() => undefined)) as
    { staged?: { url: string; key: string } } | undefined;
  if (!answer?.staged) return { body: file, headers: {} };
  if ((await put(answer.staged.url)).status !== 200) throw new Error('The file could not be sent to its store.');
  return { headers: { [STAGED_HEADER]: answer.staged.key } };
}

import { STAGED_HEADER, STUDIO_PATH } from '@/lib/base/routing';

/** Vercel refuses a larger body. */
const LARGE_BYTES = 4 * 2 ** 20;

interface Staging {
  url: string;
  key: string;
}

/** Asks where to put a large file. Undefined means that it goes to the portal itself. */
async function requestStaging(size: number): Promise<Staging | undefined> {
  try {
    const response = await fetch(`${STUDIO_PATH}/stageUpload`, { method: 'POST', body: JSON.stringify({ size }) });
    const answer = (await response.json()) as { staged?: Staging };
    return answer.staged;
  } catch {
    return undefined;
  }
}

/** Sends a large file to S3 first, if the portal wants that. Returns the body and the headers to send to the portal. */
export async function stageFile(
  file: Blob,
  put: (url: string) => Promise<{ status: number }>,
): Promise<{ body?: Blob; headers: Record<string, string> }> {
  const staging = file.size > LARGE_BYTES ? await requestStaging(file.size) : undefined;
  if (!staging) return { body: file, headers: {} };
  const { status } = await put(staging.url);
  if (status !== 200) throw new Error('The file could not be sent to its store.');
  return { headers: { [STAGED_HEADER]: staging.key } };
}

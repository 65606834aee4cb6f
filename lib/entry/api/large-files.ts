import type { PortalFile } from '@/lib/base/files';
import { readSettings } from '@/lib/base/platform';
import { UNCACHED } from './handle-request';

/** Vercel allows a function's response 4.5 MB, with its headers. */
const MAX_SERVERLESS_BYTES = 4_000_000;

export function isTooLargeToSend(size: number): boolean {
  return readSettings().isServerless && size > MAX_SERVERLESS_BYTES;
}

/** Sends the client to a signed address in the bucket, which serves the file with the type and name in `headers`. */
export async function redirectToStore(file: PortalFile, headers: Record<string, string>): Promise<Response> {
  const url = await file.toURL({ type: headers['content-type'], disposition: headers['content-disposition'] });
  return new Response(null, { status: 307, headers: { ...UNCACHED, location: url.href } });
}

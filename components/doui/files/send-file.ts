import type { FileInfo } from '@/lib/model/media';
import type { Uploader } from '@/lib/rendering/doui';
import { stageFile } from './stage-file';

export type Outcome = { info: FileInfo } | { error: string; canRetry: boolean };

/** Too large, of the wrong type, or invalid: sending the file again would not help. */
const FINAL_STATUSES = [413, 415, 422];

/** Why the server would refuse the file, so that it need not be sent. */
export function refusalOf({ name, size }: File, { maxBytes, extensions, texts }: Uploader): string | undefined {
  const hasAllowedExtension =
    extensions.length === 0 || extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));
  if (!hasAllowedExtension) return texts.wrongType;
  return size > maxBytes ? texts.tooLarge : undefined;
}

export async function sendFile(
  file: File,
  { url, texts }: Uploader,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Outcome> {
  /** `fetch` reports no progress of a request's body, and XMLHttpRequest does. */
  function send(
    method: string,
    target: string,
    body?: Blob,
    headers: Record<string, string> = {},
  ): Promise<XMLHttpRequest> {
    return new Promise((resolve) => {
      const request = new XMLHttpRequest();
      if (signal.aborted) return resolve(request);
      request.open(method, target);
      for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
      request.responseType = 'json';
      if (body) request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / (total || 1));
      request.onloadend = () => resolve(request);
      signal.addEventListener('abort', () => request.abort());
      request.send(body);
    });
  }
  const target = `${url}&${new URLSearchParams({ name: file.name }).toString()}`;
  const staged = await stageFile(file, (stagingUrl) => send('PUT', stagingUrl, file)).catch(() => undefined);
  const request = staged ? await send('POST', target, staged.body, staged.headers) : undefined;

  const status = request?.status ?? 0;
  const body = request?.response as (FileInfo & { error?: { message: string } }) | null | undefined;
  if (status === 201 && body) return { info: body };
  const errorsByStatus: Record<number, string> = { 401: texts.signIn, 413: texts.tooLarge, 415: texts.wrongType };
  const error = signal.aborted ? texts.cancelled : (errorsByStatus[status] ?? body?.error?.message ?? texts.failed);
  return { error, canRetry: !FINAL_STATUSES.includes(status) };
}

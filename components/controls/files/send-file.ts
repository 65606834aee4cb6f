import type { Uploader } from '@/lib/doui';
import type { FileInfo } from '@/lib/media';

export type Outcome = { info: FileInfo } | { error: string; canRetry: boolean };

/** What is sure to be refused need not be sent. */
export function refusalOf({ name, size }: File, { maxBytes, extensions, texts }: Uploader): string | undefined {
  const isNamed = extensions.length === 0 || extensions.some((each) => name.toLowerCase().endsWith(`.${each}`));
  return !isNamed ? texts.wrongType : size > maxBytes ? texts.tooLarge : undefined;
}

/** `fetch` reports no progress of a request's body, and XMLHttpRequest does. */
export function sendFile(
  file: File,
  { url, texts }: Uploader,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Outcome> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve({ error: texts.cancelled, canRetry: true });
    const request = new XMLHttpRequest();
    request.open('POST', `${url}&${new URLSearchParams({ name: file.name }).toString()}`);
    request.responseType = 'json';
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / (total || 1));
    request.onloadend = () => {
      const { status } = request;
      const body = request.response as (FileInfo & { error?: { message: string } }) | null;
      if (status === 201 && body) return resolve({ info: body });
      const own: Record<number, string> = { 401: texts.signIn, 413: texts.tooLarge, 415: texts.wrongType };
      const error = signal.aborted ? texts.cancelled : (own[status] ?? body?.error?.message ?? texts.failed);
      resolve({ error, canRetry: ![413, 415, 422].includes(status) });
    };
    signal.addEventListener('abort', () => request.abort());
    request.send(file);
  });
}

import { message } from '@/lib/base/language';
import { type Body, PorticoError } from '@/lib/base/platform';
import { STAGED_HEADER } from '@/lib/base/routing';
import { withStagedUpload } from '@/lib/model/media';

/** Passes a request's body on as a stream. The unread rest is drained, or the sender might never see the answer. */
export async function withFileBody<T>({ body, headers }: Request, use: (body: Body) => Promise<T>): Promise<T> {
  const stagedKey = headers.get(STAGED_HEADER);
  if (stagedKey) return withStagedUpload(stagedKey, use);
  const reader = body?.getReader();
  async function* chunks(): AsyncIterable<Uint8Array> {
    for (;;) {
      const part = await reader?.read().catch(() => {
        throw new PorticoError(400, message('upload_interrupted'));
      });
      if (!part?.value) return;
      yield part.value;
    }
  }
  async function drain(): Promise<void> {
    for (;;) {
      const part = await reader?.read();
      if (!part?.value) return;
    }
  }
  try {
    if (headers.get('content-type')?.startsWith('multipart/form-data')) {
      throw new PorticoError(415, message('body_is_a_form'));
    }
    return await use({ length: Number(headers.get('content-length')) || undefined, chunks });
  } finally {
    drain().catch(() => undefined);
  }
}

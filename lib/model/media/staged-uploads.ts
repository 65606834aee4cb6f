// Past a platform's limit on requests: the browser sends a file straight to S3, and then its key to the route that takes it.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { portalFiles, uploadUrlOf, type PortalFile } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import { defineOperation, PorticoError, readSettings, type Body } from '@/lib/base/platform';

const stagedFolder = (): PortalFile => portalFiles('renditions').resolve('staged');

export const stageUpload = defineOperation({
  name: 'uploads:stage',
  summary: 'Get an address in S3 to PUT a large file to. Then send its key as `X-Staged-Upload`, in place of the body',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'POST', path: '/staged-uploads' },
  input: z.strictObject({ size: z.int().min(1) }),
  output: z.object({
    staged: z
      .object({ url: z.string(), key: z.string() })
      .nullable()
      .describe('Null where files are sent to the portal itself'),
  }),
  async handler(_context, { size }) {
    const { isServerless, maxFileBytes } = readSettings();
    if (!isServerless) return { staged: null };
    if (size > maxFileBytes) throw new PorticoError(413, message('upload_too_large'));
    const key = randomUUID();
    return { staged: { key, url: String(await uploadUrlOf('renditions', stagedFolder().resolve(key).path, size)) } };
  },
});

/** It then passes every check that a body does. A key works once. */
export async function withStagedUpload<T>(key: string, use: (body: Body) => Promise<T>): Promise<T> {
  const file = /^[\w-]{20,100}$/.test(key) && stagedFolder().resolve(key);
  if (!file || !(await file.isFile())) throw new PorticoError(400, message('no_staged_upload'));
  async function* chunks(): AsyncIterable<Uint8Array> {
    if (file) yield* await file.openInput();
  }
  try {
    return await use({ length: await file.length(), chunks });
  } finally {
    await file.delete();
  }
}

export async function discardStagedUploads(before: Date): Promise<void> {
  if (!(await stagedFolder().isDirectory())) return;
  for (const file of await stagedFolder().list()) if ((await file.lastModified()) < +before) await file.delete();
}

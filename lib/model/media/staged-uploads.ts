// For files larger than a platform lets a request be: the browser uploads to S3, and sends the portal only the key.
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { type PortalFile, portalFiles, uploadUrlOf } from '@/lib/base/files';
import { message } from '@/lib/base/language';
import { type Body, defineOperation, PorticoError, readSettings } from '@/lib/base/platform';
import { refuseReadOnlyToken } from '@/lib/model/access';

const stagedFolder = (): PortalFile => portalFiles('renditions').resolve('staged');

export const stageUpload = defineOperation({
  name: 'uploads:stage',
  summary: 'Get an address in S3 to PUT a large file to. Then send its key as `X-Staged-Upload`, in place of the body',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'POST', path: '/staged-uploads' },
  input: z.strictObject({ size: z.int().min(1) }),
  output: z.object({
    staged: z
      .object({ url: z.string(), key: z.string() })
      .nullable()
      .describe('Null where files are sent to the portal itself'),
  }),
  async handler({ actor }, { size }) {
    // The address lets its holder write to the store.
    refuseReadOnlyToken(actor);
    const { isServerless, maxFileBytes } = readSettings();
    if (!isServerless) return { staged: null };
    if (size > maxFileBytes) throw new PorticoError(413, message('upload_too_large'));
    const key = randomUUID();
    const url = await uploadUrlOf('renditions', stagedFolder().resolve(key).path, size);
    return { staged: { key, url: String(url) } };
  },
});

/** Gives a staged file to `use` as if it were a request's body, and then deletes it, so that a key works once. */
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
  const folder = stagedFolder();
  if (!(await folder.isDirectory())) return;
  for (const file of await folder.list()) {
    const modifiedAt = await file.lastModified();
    if (modifiedAt < before.getTime()) await file.delete();
  }
}

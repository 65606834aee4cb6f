// A program can poll how far its import or export has come. That is in the database, since it may ask another server.
import { z } from 'zod';
import { type Context, database, defineOperation, readState, writeState } from '@/lib/base/platform';

const WRITE_INTERVAL_MS = 500;

export const progressKey = z
  .string()
  .regex(/^[\w-]{8,64}$/)
  .optional()
  .describe('Your own, for `GET /progress/{key}`');

export async function withProgress<T>(
  context: Pick<Context, 'progress'>,
  key: string | undefined,
  work: (progress: Context['progress']) => Promise<T>,
): Promise<T> {
  if (!key) return work((done, total) => context.progress(done, total));
  const { client } = database();
  let lastWriteAt = 0;
  let writing = Promise.resolve();
  try {
    return await work((done, total) => {
      context.progress(done, total);
      if (Date.now() - lastWriteAt < WRITE_INTERVAL_MS) return;
      lastWriteAt = Date.now();
      writing = writing
        .then(() => writeState(client, `progress:${key}`, JSON.stringify({ done, total })))
        .catch(() => undefined);
    });
  } finally {
    await writing;
    await client.portalState.deleteMany({ where: { key: `progress:${key}` } });
  }
}

export const getProgress = defineOperation({
  name: 'transfers:progress',
  summary: 'Tell how many items an import or export has done',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/progress/{key}' },
  input: z.object({ key: z.string() }),
  output: z.object({ done: z.int(), total: z.int() }),
  async handler({ db }, { key }) {
    const stored = await readState(db, `progress:${key}`);
    return JSON.parse(stored ?? '{"done":0,"total":0}') as { done: number; total: number };
  },
});

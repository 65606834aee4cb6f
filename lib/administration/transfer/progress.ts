// A program that waits for an answer asks how far its import or export has come, and may reach another server than the one at work.
import { z } from 'zod';
import { database, defineOperation, readState, writeState, type Context } from '@/lib/base/platform';

const EVERY_MS = 500;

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
  let last = 0;
  let writing = Promise.resolve();
  try {
    return await work((done, total) => {
      if (Date.now() - last < EVERY_MS) return;
      last = Date.now();
      writing = writing
        .then(() => writeState(client, `progress:${key}`, JSON.stringify({ done, total })))
        .catch(() => undefined);
    });
  } finally {
    await writing.then(() => client.portalState.deleteMany({ where: { key: `progress:${key}` } }));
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
  handler: async ({ db }, { key }) =>
    JSON.parse((await readState(db, `progress:${key}`)) ?? '{"done":0,"total":0}') as { done: number; total: number },
});

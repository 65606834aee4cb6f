import { createHash } from 'node:crypto';
import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, type Context, defineOperation, type Trash } from '@/lib/base/platform';
import { loadStructure } from '@/lib/model/structure';
import { purge } from './purge';

type Entry = Omit<Trash, 'paths'>;

/** The entries of the person's list that they may delete for good, oldest first. */
async function findPurgeable(context: Context, until?: Date): Promise<Entry[]> {
  const { rows } = await loadStructure(context.db);
  const policy = await context.policy();
  const instances = rows.serviceInstances.filter(({ id }) => policy.can('MANAGE_SERVICE_INSTANCE', id));
  const channels = policy.can('MANAGE_PORTAL') ? rows.channels : [];
  return context.db.trash.findMany({
    where: { parentId: { in: [...instances, ...channels].map(({ id }) => id) }, deletedAt: { lte: until } },
    omit: { paths: true },
    orderBy: [{ deletedAt: 'asc' }, { id: 'asc' }],
  });
}

function digestOf(entries: Entry[]): string {
  const hash = createHash('sha256');
  for (const { id, deletedAt } of entries) hash.update(`${id} ${deletedAt.getTime()}\n`);
  return hash.digest('hex').slice(0, 32);
}

const shownSchema = z.strictObject({
  until: z.iso.datetime().describe('When the newest of them was deleted'),
  digest: z.string().max(100).describe('Stands for exactly these entries'),
});

export const planEmptying = defineOperation({
  name: 'trash:plan-emptying',
  summary: 'Count what emptying the trash would delete for good: all that you may delete',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/trash/emptying' },
  input: z.object({}),
  output: z.object({
    counts: z.object({ content: z.int(), page: z.int(), channel: z.int(), serviceInstance: z.int() }),
    shown: shownSchema.nullable().describe('What to post to empty it. Null if there is nothing'),
  }),
  async handler(context) {
    const entries = await findPurgeable(context);
    const counts = { content: 0, page: 0, channel: 0, serviceInstance: 0 };
    for (const { kind } of entries) counts[kind]++;
    const newest = entries.at(-1);
    return { counts, shown: newest ? { until: newest.deletedAt.toISOString(), digest: digestOf(entries) } : null };
  },
});

export const emptyTrash = defineOperation({
  name: 'trash:empty',
  summary: 'Delete for good the entries that were counted. What has been deleted since stays in the trash',
  permission: 'SIGNED_IN',
  admitsChannelTokens: true,
  kind: 'write',
  route: { method: 'POST', path: '/trash/emptying' },
  input: shownSchema,
  output: z.object({ purged: z.int() }),
  async handler(context, { until, digest }) {
    const entries = await findPurgeable(context, new Date(until));
    if (digestOf(entries) !== digest) throw conflict(message('trash_changed'));
    await purge(context, entries);
    return { purged: entries.length };
  },
});

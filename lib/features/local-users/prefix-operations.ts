import { z } from 'zod';
import { message } from '@/lib/base/language';
import { conflict, type Context, type Db, defineRevised, defineUpdate, idSchema, shapes } from '@/lib/base/platform';
import { changeAccount, localLogin, prefixOf, prefixSchema, shortLoginOf } from '@/lib/model/access';
import { announceStructure, loadStructure } from '@/lib/model/structure';

const settingSchema = z.object({
  id: z.string(),
  prefix: z.string().nullable().describe('Null where the channel can have no local users'),
  canChange: z.boolean().describe('You may change the prefix'),
});

const PREFIX_FIELDS = shapes.plain('prefix');

async function readSetting(context: Context, channelId: string): Promise<z.infer<typeof settingSchema>> {
  const structure = await loadStructure(context.db);
  const policy = await context.policy();
  const { id } = structure.channel(channelId);
  return { id, prefix: await prefixOf(context.db, id), canChange: policy.can('MANAGE_PORTAL') };
}

/** A channel in the trash keeps its prefix, so that it can come back. */
async function checkPrefixIsFree(db: Db, prefix: string): Promise<void> {
  const owner = await db.channel.findFirst({ where: { localPrefix: { prefix } } });
  if (owner) throw conflict(message('prefix_taken', { name: owner.name }), 'prefix');
}

export const getLocalPrefix = defineRevised({
  name: 'local-prefix:get',
  summary: 'Read the prefix of the user names of a channel’s local users',
  permission: 'MANAGE_CHANNEL',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/channels/{id}/local-prefix' },
  input: z.object({ id: idSchema }),
  output: settingSchema,
  revision: PREFIX_FIELDS,
  handler: (context, { id }) => readSetting(context, id),
});

export const updateLocalPrefix = defineUpdate({
  name: 'local-prefix:update',
  summary: 'Let a channel’s managers run local users, or change the prefix, which renames them all',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/channels/{id}/local-prefix' },
  input: z.strictObject({ id: idSchema, prefix: prefixSchema.nullish() }),
  output: settingSchema,
  revision: PREFIX_FIELDS,
  current: (context, { id }) => readSetting(context, id),
  async foresee({ db }, { id: channelId, prefix }) {
    if (!prefix || prefix === (await prefixOf(db, channelId))) return [];
    const users = await db.user.findMany({ where: { channelId }, orderBy: { login: 'asc' } });
    const lines = users.map(({ name, login }) => ({
      text: message('signs_in_as', { name, login: localLogin(prefix, shortLoginOf(login)) }),
    }));
    return [{ summary: message('logins_change'), lines }];
  },
  async handler(context, { id: channelId, prefix }) {
    const { db } = context;
    const before = await readSetting(context, channelId);
    if (prefix === undefined || prefix === before.prefix) return before;
    const users = await db.user.findMany({ where: { channelId }, orderBy: { login: 'asc' } });
    if (prefix === null && users.length > 0) throw conflict(message('prefix_in_use'), 'prefix');

    await db.localPrefix.deleteMany({ where: { channelId } });
    if (prefix) {
      await checkPrefixIsFree(db, prefix);
      await db.localPrefix.create({ data: { channelId, prefix } });
      for (const { id, login } of users) {
        await changeAccount(context, id, { login: localLogin(prefix, shortLoginOf(login)) });
      }
    }
    const structure = await loadStructure(db);
    const { name } = structure.channel(channelId);
    await announceStructure(context, { entity: 'channel', entityId: channelId, name, action: 'updated' });
    return { ...before, prefix };
  },
});

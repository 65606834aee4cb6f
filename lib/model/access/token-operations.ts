import { z } from 'zod';
import {
  type Context,
  defineOperation,
  idSchema,
  listInput,
  listOutput,
  newId,
  notFound,
  type Prisma,
  sliceToList,
  zodMessage,
} from '@/lib/base/platform';
import { instantSchema } from '@/lib/definitions/fields';
import { loadStructure, ROOT_CHANNEL_ID } from '@/lib/model/structure';
import { ownId } from './authenticate';
import { hashSecret, newSecret } from './credentials';
import { can } from './policy';
import { findUser } from './users';

const tokenSchema = z.object({
  id: z.string(),
  name: z.string(),
  createdAt: z.iso.datetime(),
  isReadOnly: z.boolean(),
  channelId: z.string().nullable(),
  channelName: z.string().nullable(),
  expiresAt: z.iso.datetime().nullable(),
  isExpired: z.boolean(),
  lastUsedAt: z.iso.datetime().nullable().describe('Noted at most once an hour'),
});

const newTokenInput = z.strictObject({
  name: z.string().trim().min(1, zodMessage('token_name_required')).max(100),
  isReadOnly: z.boolean().optional(),
  channelId: idSchema
    .nullish()
    .describe('It has its user’s rights in this channel and below it, and a guest’s elsewhere'),
  expiresAt: instantSchema.refine((date) => date > new Date(), zodMessage('token_expiry_past')).nullish(),
});

const WITH_CHANNEL = { channel: { select: { name: true } } } as const;

type Token = z.infer<typeof tokenSchema>;
type NewToken = z.output<typeof newTokenInput> & { userId: string; token?: string };

function presentToken(stored: Prisma.ApiTokenGetPayload<{ include: typeof WITH_CHANNEL }>): Token {
  const { id, name, createdAt, isReadOnly, channelId, channel, expiresAt, lastUsedAt } = stored;
  return {
    id,
    name,
    createdAt: createdAt.toISOString(),
    isReadOnly,
    channelId,
    channelName: channel?.name ?? null,
    expiresAt: expiresAt?.toISOString() ?? null,
    isExpired: expiresAt !== null && expiresAt <= new Date(),
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
  };
}

/** A channel that is closed to the actor is as unknown as one that does not exist. */
async function checkChannel({ db, actor }: Context, channelId: string): Promise<void> {
  const structure = await loadStructure(db);
  const isChannel = structure.has(channelId) && structure.node(channelId).kind === 'channel';
  if (!isChannel || !can({ actor, structure }, 'VIEW', channelId)) throw notFound('channel', channelId);
}

export async function storeToken(
  context: Context,
  { userId, name, token = `portico_${newSecret()}`, ...limits }: NewToken,
): Promise<Token & { token: string }> {
  const owner = await findUser(context.db, userId);
  if (limits.channelId) await checkChannel(context, limits.channelId);
  const details = { owner: owner.login, ...limits };
  const data = { id: newId(), userId, name, hash: hashSecret(token), ...limits };
  const stored = await context.db.apiToken.create({ data, include: WITH_CHANNEL });
  await context.announce([{ entity: 'token', entityId: stored.id, name, action: 'created', details, isPublic: false }]);
  return { ...presentToken(stored), token };
}

export const listTokenChannels = defineOperation({
  name: 'tokens:channels',
  summary: 'List the channels that you can limit a token to, each before those below it',
  permission: 'SIGNED_IN',
  kind: 'read',
  input: z.object({}),
  async handler({ db, actor }) {
    const structure = await loadStructure(db);
    function channelsBelow(parentId: string, above: string[]): { id: string; name: string }[] {
      return structure.subchannels(parentId).flatMap(({ id, name }) => {
        if (!can({ actor, structure }, 'VIEW', id)) return channelsBelow(id, above);
        const trail = [...above, name];
        return [{ id, name: trail.join(' / ') }, ...channelsBelow(id, trail)];
      });
    }
    return { items: channelsBelow(ROOT_CHANNEL_ID, []) };
  },
});

export const listTokens = defineOperation({
  name: 'tokens:list',
  summary: 'List your API tokens or, as an administrator, another user’s',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/tokens' },
  input: z.object({ userId: idSchema.optional(), ...listInput }),
  output: listOutput(tokenSchema),
  async handler(context, { userId, ...window }) {
    if (userId) {
      const policy = await context.policy();
      policy.authorize('MANAGE_PORTAL');
    }
    const tokens = await context.db.apiToken.findMany({
      where: { userId: userId ?? ownId(context.actor) },
      include: WITH_CHANNEL,
      orderBy: { id: 'desc' },
    });
    return sliceToList(tokens.map(presentToken), window);
  },
});

export const createToken = defineOperation({
  name: 'tokens:create',
  summary: 'Issue yourself an API token, which is shown only this once',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'POST', path: '/tokens', status: 201 },
  input: newTokenInput,
  output: tokenSchema.extend({ token: z.string() }),
  handler: (context, input) => storeToken(context, { ...input, userId: ownId(context.actor) }),
});

export const createTokenFor = defineOperation({
  name: 'users:token',
  summary: 'Issue an API token to a user, such as the account of a program',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/users/{id}/tokens', status: 201 },
  input: newTokenInput.extend({ id: idSchema }),
  output: createToken.output,
  handler: (context, { id, ...input }) => storeToken(context, { ...input, userId: id }),
});

export const deleteToken = defineOperation({
  name: 'tokens:delete',
  summary: 'Revoke one of your API tokens or, as an administrator, anyone’s',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'DELETE', path: '/tokens/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const policy = await context.policy();
    const userId = policy.can('MANAGE_PORTAL') ? undefined : ownId(context.actor);
    const token = await context.db.apiToken.findFirst({ where: { id, userId } });
    if (!token) throw notFound('token', id);
    await context.db.apiToken.delete({ where: { id } });
    await context.announce([{ entity: 'token', entityId: id, name: token.name, action: 'deleted', isPublic: false }]);
  },
});

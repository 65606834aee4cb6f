import { z } from 'zod';
import {
  type Context,
  defineOperation,
  idSchema,
  listInput,
  listOutput,
  newId,
  notFound,
  sliceToList,
  zodMessage,
} from '@/lib/base/platform';
import { ownId } from './authenticate';
import { hashSecret, newSecret } from './credentials';
import { findUser } from './users';

const tokenSchema = z.object({ id: z.string(), name: z.string(), createdAt: z.iso.datetime() });
const SHOWN_COLUMNS = { id: true, name: true, createdAt: true } as const;

const nameSchema = z.string().trim().min(1, zodMessage('token_name_required')).max(100);

export async function storeToken(
  context: Context,
  { userId, name, token = `portico_${newSecret()}` }: { userId: string; name: string; token?: string },
): Promise<{ id: string; name: string; createdAt: Date; token: string }> {
  const owner = await findUser(context.db, userId);
  const details = { owner: owner.login };
  const data = { id: newId(), userId, name, hash: hashSecret(token) };
  const stored = await context.db.apiToken.create({ data, select: SHOWN_COLUMNS });
  await context.announce([{ entity: 'token', entityId: stored.id, name, action: 'created', details, isPublic: false }]);
  return { ...stored, token };
}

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
      select: SHOWN_COLUMNS,
      orderBy: { id: 'desc' },
    });
    return sliceToList(tokens, window);
  },
});

export const createToken = defineOperation({
  name: 'tokens:create',
  summary: 'Issue yourself an API token, which is shown only this once',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'POST', path: '/tokens', status: 201 },
  input: z.strictObject({ name: nameSchema }),
  output: tokenSchema.extend({ token: z.string() }),
  handler: (context, { name }) => storeToken(context, { userId: ownId(context.actor), name }),
});

export const createTokenFor = defineOperation({
  name: 'users:token',
  summary: 'Issue an API token to a user, such as the account of a program',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/users/{id}/tokens', status: 201 },
  input: z.strictObject({ id: idSchema, name: nameSchema }),
  output: createToken.output,
  handler: (context, { id, name }) => storeToken(context, { userId: id, name }),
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

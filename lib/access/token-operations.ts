import { z } from 'zod';
import {
  defineOperation,
  idSchema,
  listInput,
  listOutput,
  newId,
  notFound,
  PorticoError,
  sliceToList,
  type Actor,
  type Context,
} from '@/lib/platform';
import { hashSecret, newSecret } from './credentials';

const tokenSchema = z.object({ id: z.string(), name: z.string(), createdAt: z.iso.datetime() });
const shown = { id: true, name: true, createdAt: true } as const;

function ownerId(actor: Actor): string {
  if (actor.kind !== 'user') throw new PorticoError(403, 'Only a user can have API tokens.');
  return actor.id;
}

export async function storeToken(
  context: Context,
  { userId, name, token }: { userId: string; name: string; token: string },
): Promise<{ id: string; name: string; createdAt: Date }> {
  const data = { id: newId(), userId, name, hash: hashSecret(token) };
  const stored = await context.db.apiToken.create({ data, select: shown });
  await context.announce([{ entity: 'token', entityId: stored.id, action: 'created', isPublic: false }]);
  return stored;
}

export const listTokens = defineOperation({
  name: 'tokens:list',
  summary: 'List your API tokens',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/tokens' },
  input: z.object(listInput),
  output: listOutput(tokenSchema),
  async handler({ db, actor }, window) {
    const tokens = await db.apiToken.findMany({
      where: { userId: ownerId(actor) },
      select: shown,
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
  input: z.strictObject({ name: z.string().trim().min(1, 'Give the token a name.').max(100) }),
  output: tokenSchema.extend({ token: z.string() }),
  async handler(context, { name }) {
    const token = `portico_${newSecret()}`;
    return { ...(await storeToken(context, { userId: ownerId(context.actor), name, token })), token };
  },
});

export const deleteToken = defineOperation({
  name: 'tokens:delete',
  summary: 'Revoke one of your API tokens',
  permission: 'SIGNED_IN',
  kind: 'write',
  route: { method: 'DELETE', path: '/tokens/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const { count } = await context.db.apiToken.deleteMany({ where: { id, userId: ownerId(context.actor) } });
    if (count === 0) throw notFound('token', id);
    await context.announce([{ entity: 'token', entityId: id, action: 'deleted', isPublic: false }]);
  },
});

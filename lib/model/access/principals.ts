import { z } from 'zod';
import { containsText, message } from '@/lib/base/language';
import {
  anyBranchOf,
  type Db,
  defineOperation,
  idSchema,
  invalid,
  listInput,
  listOutput,
  sliceToList,
} from '@/lib/base/platform';
import { loadStructure, ROOT_CHANNEL_ID, type Structure } from '@/lib/model/structure';

export const principalSchema = z.object({
  id: z.string(),
  kind: z.enum(['user', 'group']),
  name: z.string(),
  note: z.string().optional().describe('What tells it from a namesake: a user name, or a local group’s channel'),
});

export type Principal = z.infer<typeof principalSchema>;

async function findPrincipals(
  db: Db,
  groupFilter: object,
  userFilter: object,
  showsEmail = false,
): Promise<Principal[]> {
  const groups = await db.group.findMany({
    where: groupFilter,
    select: { id: true, name: true, channel: { select: { name: true } } },
    orderBy: { name: 'asc' },
  });
  const users = await db.user.findMany({
    where: userFilter,
    select: { id: true, name: true, login: true, email: true },
    orderBy: [{ name: 'asc' }, { login: 'asc' }],
  });
  return [
    ...groups.map(({ id, name, channel }) => ({ id, name, kind: 'group' as const, note: channel?.name })),
    ...users.map(({ id, name, login, email }) => ({
      id,
      name,
      kind: 'user' as const,
      note: showsEmail && email ? `${login} · ${email}` : login,
    })),
  ];
}

/** Those that still exist, groups first. */
export function principalsWithIds(db: Db, ids: string[]): Promise<Principal[]> {
  return findPrincipals(db, { id: { in: ids } }, { id: { in: ids } });
}

/** By id. Null stands for the command line, and has no name. */
export async function userNames(db: Db, ids: (string | null)[]): Promise<Map<string | null, string>> {
  const users = await db.user.findMany({
    where: { id: { in: ids.filter((id) => id !== null) } },
    select: { id: true, name: true },
  });
  return new Map(users.map(({ id, name }) => [id, name]));
}

/** A local group can be used in its channel and below it, and nowhere else. */
function usableAt(structure: Structure, targetId: string): object {
  return { OR: [{ channelId: null }, { channelId: { in: structure.selfAndAbove(targetId) } }] };
}

export function groupsUsableAt(db: Db, structure: Structure, targetId: string): Promise<Principal[]> {
  return findPrincipals(db, usableAt(structure, targetId), { id: { in: [] } });
}

export async function checkUsableAt(db: Db, targetId: string, field: string, ids: string[]): Promise<void> {
  const structure = await loadStructure(db);
  const idFilter = { id: { in: ids } };
  const usable = await findPrincipals(db, { ...idFilter, ...usableAt(structure, targetId) }, idFilter);
  const unusableId = ids.find((id) => !usable.some((principal) => principal.id === id));
  if (unusableId) throw invalid({ [field]: message('unknown_principal', { id: unusableId }) });
}

export const listPrincipals = defineOperation({
  name: 'principals:list',
  summary: 'Find the groups and users that can be named on a channel, a page or a service instance',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ targetId }) => anyBranchOf(targetId),
  kind: 'read',
  route: { method: 'GET', path: '/principals' },
  input: z.object({
    targetId: idSchema.default(ROOT_CHANNEL_ID),
    q: z.string().default('').describe('Part of the name or of the note'),
    kind: principalSchema.shape.kind.optional(),
    id: idSchema.optional(),
    ...listInput,
  }),
  output: listOutput(principalSchema),
  async handler(context, { targetId, q, kind, id, ...window }) {
    const structure = await loadStructure(context.db);
    const policy = await context.policy();
    const groupFilter = { id, ...usableAt(structure, targetId) };
    const userFilter = id ? { id } : { isDisabled: false };
    // Addresses are only for those who may list the users.
    const principals = await findPrincipals(context.db, groupFilter, userFilter, policy.can('MANAGE_PORTAL'));
    const ofKind = kind ? principals.filter((principal) => principal.kind === kind) : principals;
    const matching = ofKind.filter(({ name, note = '' }) => containsText(`${name} ${note}`, q));
    return sliceToList(matching, window);
  },
});

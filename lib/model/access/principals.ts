import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Db, defineOperation, idSchema, invalid, listInput, listOutput, sliceToList } from '@/lib/base/platform';
import { loadStructure, ROOT_CHANNEL_ID, type Structure } from '@/lib/model/structure';

export const principalSchema = z.object({ id: z.string(), kind: z.enum(['user', 'group']), name: z.string() });

export type Principal = z.infer<typeof principalSchema>;

async function findPrincipals(db: Db, groupFilter: object, userFilter: object): Promise<Principal[]> {
  const options = { select: { id: true, name: true }, orderBy: { name: 'asc' } } as const;
  const groups = await db.group.findMany({ where: groupFilter, ...options });
  const users = await db.user.findMany({ where: userFilter, ...options });
  return [
    ...groups.map((group) => ({ ...group, kind: 'group' as const })),
    ...users.map((user) => ({ ...user, kind: 'user' as const })),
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
  on: ({ targetId }) => targetId,
  kind: 'read',
  route: { method: 'GET', path: '/principals' },
  input: z.object({
    targetId: idSchema.default(ROOT_CHANNEL_ID),
    q: z.string().default('').describe('Part of the name'),
    kind: principalSchema.shape.kind.optional(),
    id: idSchema.optional(),
    ...listInput,
  }),
  output: listOutput(principalSchema),
  async handler({ db }, { targetId, q, kind, id, ...window }) {
    const filter = { id, name: containing(q) };
    const structure = await loadStructure(db);
    const groupFilter = { ...filter, ...usableAt(structure, targetId) };
    const userFilter = id ? filter : { ...filter, isDisabled: false };
    const principals = await findPrincipals(db, groupFilter, userFilter);
    return sliceToList(kind ? principals.filter((principal) => principal.kind === kind) : principals, window);
  },
});

/** A case-insensitive filter for a substring. It escapes the wildcards of LIKE, which Prisma does not. */
export function containing(text: string): { contains: string; mode: 'insensitive' } {
  return { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}

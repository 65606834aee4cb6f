import { z } from 'zod';
import { message } from '@/lib/base/language';
import { defineOperation, idSchema, invalid, listInput, listOutput, sliceToList, type Db } from '@/lib/base/platform';
import { loadStructure, ROOT_CHANNEL_ID, type Structure } from '@/lib/model/structure';

export const principalSchema = z.object({ id: z.string(), kind: z.enum(['user', 'group']), name: z.string() });

export type Principal = z.infer<typeof principalSchema>;

async function findPrincipals(db: Db, groups: object, users: object): Promise<Principal[]> {
  const options = { select: { id: true, name: true }, orderBy: { name: 'asc' } } as const;
  return [
    ...(await db.group.findMany({ where: groups, ...options })).map((row) => ({ ...row, kind: 'group' as const })),
    ...(await db.user.findMany({ where: users, ...options })).map((row) => ({ ...row, kind: 'user' as const })),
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
  const among = { id: { in: ids } };
  const usable = await findPrincipals(db, { ...among, ...usableAt(await loadStructure(db), targetId) }, among);
  const stray = ids.find((id) => !usable.some((principal) => principal.id === id));
  if (stray) throw invalid({ [field]: message('unknown_principal', { id: stray }) });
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
    const named = { id, name: containing(q) };
    const groups = { ...named, ...usableAt(await loadStructure(db), targetId) };
    const found = await findPrincipals(db, groups, id ? named : { ...named, isDisabled: false });
    return sliceToList(kind ? found.filter((each) => each.kind === kind) : found, window);
  },
});

/** Prisma passes the wildcards of LIKE on. */
export function containing(text: string): { contains: string; mode: 'insensitive' } {
  return { contains: text.replace(/[\\%_]/g, '\\$&'), mode: 'insensitive' };
}

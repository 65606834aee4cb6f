import { z } from 'zod';
import { type Context, type Db, type Group, newId, type User } from '@/lib/base/platform';
import { hashSecret } from './credentials';
import { announceMembership } from './groups';
import { announceUser, emailSchema, loginSchema } from './users';

/** Someone whom LDAP, Kerberos or an OpenID provider has vouched for. */
export const externalUserSchema = z.object({
  source: z.enum(['directory', 'oidc']),
  /** For OpenID, where a name can change hands: the issuer and the subject. */
  externalId: z.string().optional(),
  login: loginSchema,
  name: z.string().optional(),
  email: emailSchema.optional().catch(undefined),
  /** Absent when the source knows no groups. */
  groupNames: z.array(z.string()).optional(),
});

export type ExternalUser = z.input<typeof externalUserSchema>;

type ParsedExternalUser = z.output<typeof externalUserSchema>;

const nameOf = ({ name }: ParsedExternalUser): string | undefined => name?.trim().slice(0, 255) || undefined;

function findAccount(db: Db, { externalId, login }: ParsedExternalUser): Promise<User | null> {
  return db.user.findUnique({ where: externalId ? { externalId } : { login } });
}

/** Their account, if adopting them would change neither it nor its groups. */
export async function findUnchangedUser(db: Db, external: ParsedExternalUser): Promise<User | undefined> {
  const user = await findAccount(db, external);
  if (user?.source !== external.source) return undefined;
  const hasSameName = (nameOf(external) ?? user.name) === user.name;
  const hasSameEmail = (external.email ?? user.email) === user.email;
  if (!hasSameName || !hasSameEmail) return undefined;
  const { joined, left } = await compareGroups(db, user.id, external.groupNames);
  return joined.length + left.length === 0 ? user : undefined;
}

/** A channel's manager chooses its users' names, and must not keep anyone of the directory out by taking theirs. */
async function renameLocalNamesake(context: Context, login: string): Promise<void> {
  const { db } = context;
  const namesake = await db.user.findFirst({ where: { login, channelId: { not: null } } });
  if (!namesake) return;
  const data = { login: `${login}-${hashSecret(newId()).slice(0, 6)}` };
  const renamed = await db.user.update({ where: { id: namesake.id }, data });
  await announceUser(context, renamed, 'updated', data);
}

/** Creates or refreshes the account. Undefined if the name is another source's: an outsider must not take that over. */
export async function adoptExternalUser(context: Context, external: ParsedExternalUser): Promise<User | undefined> {
  const { db } = context;
  const { source, externalId, login, email, groupNames } = external;
  const name = nameOf(external);
  if (source === 'directory') await renameLocalNamesake(context, login);
  const existing = await findAccount(db, external);
  if (existing && existing.source !== source) return undefined;
  const namesake = await db.user.findUnique({ where: { login } });
  const freeLogin = namesake ? `${login}-${hashSecret(externalId ?? '').slice(0, 6)}` : login;
  const user = existing
    ? await db.user.update({ where: { id: existing.id }, data: { name, email } })
    : await db.user.create({ data: { id: newId(), source, externalId, login: freeLogin, name: name ?? login, email } });
  if (!existing) await announceUser(context, user, 'created', { source });
  await syncMappedGroups(context, user, groupNames);
  return user;
}

const normalizeGroupName = (name: string): string => name.toLowerCase().replace(/\s*([,=])\s*/g, '$1');

/** The groups to join and to leave. A membership that was added by hand is never left. */
async function compareGroups(
  db: Db,
  memberId: string,
  groupNames: string[] | undefined,
): Promise<{ joined: Group[]; left: Group[] }> {
  if (!groupNames) return { joined: [], left: [] };
  const names = new Set(groupNames.map(normalizeGroupName));
  const groups = await db.group.findMany({
    where: { externalNames: { isEmpty: false } },
    include: { members: { where: { memberId } } },
  });
  const belongsTo = (group: Group): boolean => group.externalNames.some((name) => names.has(normalizeGroupName(name)));
  return {
    joined: groups.filter((group) => belongsTo(group) && group.members.length === 0),
    left: groups.filter((group) => !belongsTo(group) && group.members[0]?.isMapped),
  };
}

async function syncMappedGroups(context: Context, { id: memberId, name }: User, groupNames?: string[]): Promise<void> {
  const { db } = context;
  const details = { member: { id: memberId, kind: 'user', name }, isMapped: true };
  const { joined, left } = await compareGroups(db, memberId, groupNames);
  for (const group of joined) {
    await db.membership.create({ data: { groupId: group.id, memberId, isMapped: true } });
    await announceMembership(context, group, 'memberAdded', memberId, details);
  }
  for (const group of left) {
    await db.membership.delete({ where: { groupId_memberId: { groupId: group.id, memberId } } });
    await announceMembership(context, group, 'memberRemoved', memberId, details);
  }
}

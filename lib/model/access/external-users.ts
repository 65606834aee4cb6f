import { z } from 'zod';
import { newId, type Context, type Db, type Group, type User } from '@/lib/base/platform';
import { hashSecret } from './credentials';
import { announceGroup } from './groups';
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

type Vouched = z.output<typeof externalUserSchema>;

const nameOf = ({ name }: Vouched): string | undefined => name?.trim().slice(0, 255) || undefined;

function findAccount(db: Db, { externalId, login }: Vouched): Promise<User | null> {
  return db.user.findUnique({ where: externalId ? { externalId } : { login } });
}

/** Their account, if adopting them would change neither it nor its groups. */
export async function findUnchangedUser(db: Db, vouched: Vouched): Promise<User | undefined> {
  const user = await findAccount(db, vouched);
  if (user?.source !== vouched.source) return undefined;
  if ((nameOf(vouched) ?? user.name) !== user.name || (vouched.email ?? user.email) !== user.email) return undefined;
  const { joined, left } = await compareGroups(db, user.id, vouched.groupNames);
  return joined.length + left.length === 0 ? user : undefined;
}

/** Creates or refreshes the account. Undefined if the name is another source's: an outsider must not take that over. */
export async function adoptExternalUser(context: Context, vouched: Vouched): Promise<User | undefined> {
  const { db } = context;
  const { source, externalId, login, email, groupNames } = vouched;
  const name = nameOf(vouched);
  const known = await findAccount(db, vouched);
  if (known && known.source !== source) return undefined;
  const namesake = await db.user.findUnique({ where: { login } });
  const freeLogin = namesake ? `${login}-${hashSecret(externalId ?? '').slice(0, 6)}` : login;
  const user = known
    ? await db.user.update({ where: { id: known.id }, data: { name, email } })
    : await db.user.create({ data: { id: newId(), source, externalId, login: freeLogin, name: name ?? login, email } });
  if (!known) await announceUser(context, user, 'created', { source });
  await mapGroups(context, user, groupNames);
  return user;
}

const comparable = (name: string): string => name.toLowerCase().replace(/\s*([,=])\s*/g, '$1');

/** A membership that someone added here is never left. */
async function compareGroups(
  db: Db,
  memberId: string,
  groupNames: string[] | undefined,
): Promise<{ joined: Group[]; left: Group[] }> {
  if (!groupNames) return { joined: [], left: [] };
  const names = new Set(groupNames.map(comparable));
  const groups = await db.group.findMany({
    where: { externalNames: { isEmpty: false } },
    include: { members: { where: { memberId } } },
  });
  const belongsTo = (group: Group): boolean => group.externalNames.some((each) => names.has(comparable(each)));
  return {
    joined: groups.filter((group) => belongsTo(group) && group.members.length === 0),
    left: groups.filter((group) => !belongsTo(group) && group.members[0]?.isMapped),
  };
}

async function mapGroups(context: Context, { id: memberId, name }: User, groupNames?: string[]): Promise<void> {
  const { db } = context;
  const details = { member: { id: memberId, kind: 'user', name }, isMapped: true };
  const { joined, left } = await compareGroups(db, memberId, groupNames);
  for (const group of joined) {
    await db.membership.create({ data: { groupId: group.id, memberId, isMapped: true } });
    await announceGroup(context, group, 'memberAdded', details);
  }
  for (const group of left) {
    await db.membership.delete({ where: { groupId_memberId: { groupId: group.id, memberId } } });
    await announceGroup(context, group, 'memberRemoved', details);
  }
}

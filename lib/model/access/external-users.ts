import { z } from 'zod';
import { newId, type Context, type User } from '@/lib/base/platform';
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

/** Creates or refreshes the account. Undefined if the name is another source's: an outsider must not take that over. */
export async function adoptExternalUser(
  context: Context,
  { source, externalId, login, email, groupNames, ...given }: z.output<typeof externalUserSchema>,
): Promise<User | undefined> {
  const { db } = context;
  const name = given.name?.trim().slice(0, 255) || undefined;
  const namesake = await db.user.findUnique({ where: { login } });
  const known = externalId ? await db.user.findUnique({ where: { externalId } }) : namesake;
  if (known && known.source !== source) return undefined;
  const freeLogin = namesake ? `${login}-${hashSecret(externalId ?? '').slice(0, 6)}` : login;
  const user = known
    ? await db.user.update({ where: { id: known.id }, data: { name, email } })
    : await db.user.create({ data: { id: newId(), source, externalId, login: freeLogin, name: name ?? login, email } });
  if (!known) await announceUser(context, user, 'created', { source });
  if (groupNames) await mapGroups(context, user, groupNames);
  return user;
}

const comparable = (name: string): string => name.toLowerCase().replace(/\s*([,=])\s*/g, '$1');

async function mapGroups(context: Context, { id: memberId, name }: User, groupNames: string[]): Promise<void> {
  const { db } = context;
  const names = new Set(groupNames.map(comparable));
  const details = { member: { id: memberId, kind: 'user', name }, isMapped: true };
  const groups = await db.group.findMany({
    where: { externalNames: { isEmpty: false } },
    include: { members: { where: { memberId } } },
  });
  for (const {
    members: [current],
    ...group
  } of groups) {
    const key = { groupId: group.id, memberId };
    const belongs = group.externalNames.some((each) => names.has(comparable(each)));
    if (belongs && !current) {
      await db.membership.create({ data: { ...key, isMapped: true } });
      await announceGroup(context, group, 'memberAdded', details);
    } else if (!belongs && current?.isMapped) {
      await db.membership.delete({ where: { groupId_memberId: key } });
      await announceGroup(context, group, 'memberRemoved', details);
    }
  }
}

import { z } from 'zod';
import { containsText, message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  groupBy,
  idSchema,
  invalid,
  listInput,
  listOutput,
  shapes,
  sliceToList,
  type User,
  userIdOf,
} from '@/lib/base/platform';
import { prefixedLogin } from '@/lib/base/routing';
import {
  accessOperations,
  accountSchema,
  addAccount,
  changeAccount,
  checkEmailIsFree,
  deliveryOfLink,
  foreseeReplacedLink,
  hashIfGiven,
  localLogin,
  prefixOf,
  removeAccount,
  replaceLink,
  shortLoginOf,
  shortLoginSchema,
} from '@/lib/model/access';
import { loadStructure } from '@/lib/model/structure';
import { findLocalUser, openLocalUser } from './guards';
import { usersBeyond } from './reach';

const userSchema = z.object({
  id: z.string(),
  login: z.string().describe('What they sign in with: the prefix, a dot and `shortLogin`'),
  shortLogin: z.string(),
  name: z.string(),
  email: z.string().nullable(),
  hasPassword: z.boolean(),
  isDisabled: z.boolean(),
  groupIds: z.array(z.string()).describe('Those of the channel’s own groups that hold them directly'),
  lock: z.enum(['otherRights', 'self']).nullable().describe('Why you cannot change this account'),
});

type UserOutput = z.infer<typeof userSchema>;

const fields = accountSchema.pick({ name: true, email: true, password: true, isDisabled: true }).extend({
  shortLogin: shortLoginSchema.describe('The channel’s prefix is put before it, unless it begins with that'),
  groupIds: z.array(idSchema).max(1000).optional().describe('Of the channel’s own groups'),
});

const USER_FIELDS = { ...shapes.plain('shortLogin', 'name', 'email', 'isDisabled'), groupIds: shapes.set };

const forManagers = { permission: 'MANAGE_CHANNEL', on: ({ id }: { id: string }) => id } as const;

const forUsersManagers = {
  permission: 'MANAGE_CHANNEL',
  on: async ({ id }: { id: string }, db: Db) => (await findLocalUser(db, id)).channelId,
} as const;

async function present({ db, actor }: Context, channelId: string, users: User[]): Promise<UserOutput[]> {
  const structure = await loadStructure(db);
  const beyond = await usersBeyond(db, { actor, structure }, users);
  const memberships = await db.membership.findMany({
    where: { memberId: { in: users.map(({ id }) => id) }, group: { channelId } },
    orderBy: { groupId: 'asc' },
  });
  const byMember = groupBy(memberships, ({ memberId }) => memberId);
  function lockOf(user: User): UserOutput['lock'] {
    if (user.id === userIdOf(actor)) return 'self';
    return beyond.includes(user) ? 'otherRights' : null;
  }
  return users.map((user) => {
    const { id, login, name, email, isDisabled, passwordHash } = user;
    const groupIds = (byMember.get(id) ?? []).map(({ groupId }) => groupId);
    const hasPassword = passwordHash !== null;
    return {
      id,
      login,
      shortLogin: shortLoginOf(login),
      name,
      email,
      hasPassword,
      isDisabled,
      groupIds,
      lock: lockOf(user),
    };
  });
}

async function readLocalUser(context: Context, id: string): Promise<UserOutput> {
  const user = await findLocalUser(context.db, id);
  const [output] = await present(context, user.channelId, [user]);
  return output as UserOutput;
}

async function freeLogin(db: Db, channelId: string, shortLogin: string, ownId = ''): Promise<string> {
  const prefix = await prefixOf(db, channelId);
  if (!prefix) throw conflict(message('channel_has_no_prefix'));
  const literal = localLogin(prefix, shortLogin);
  // Someone whose name already has the prefix twice is not renamed by a save.
  if (await db.user.findFirst({ where: { id: ownId, login: literal } })) return literal;
  const login = prefixedLogin(prefix, shortLogin);
  const other = await db.user.findFirst({ where: { login, id: { not: ownId } } });
  if (other) throw conflict(message('user_exists', { login }), 'shortLogin');
  return login;
}

async function setGroups(context: Context, channelId: string, memberId: string, groupIds: string[]): Promise<void> {
  const groups = await context.db.group.findMany({
    where: { channelId },
    include: { members: { where: { memberId } } },
  });
  const unknownId = groupIds.find((id) => !groups.some((group) => group.id === id));
  if (unknownId) throw invalid({ groupIds: message('unknown_principal', { id: unknownId }) });
  for (const { id, members } of groups) {
    const isMember = members.length > 0;
    if (groupIds.includes(id) === isMember) continue;
    if (isMember) await context.run(accessOperations.removeMember, { id, memberId });
    else await context.run(accessOperations.addMember, { id, memberId });
  }
}

export const listLocalUsers = defineRevised({
  name: 'local-users:list',
  summary: 'List the users who are local to a channel',
  ...forManagers,
  kind: 'read',
  route: { method: 'GET', path: '/channels/{id}/users' },
  input: z.object({
    id: idSchema,
    q: z.string().default('').describe('Part of a name, a user name or a mail address'),
    ...listInput,
  }),
  output: listOutput(userSchema),
  revision: USER_FIELDS,
  async handler(context, { id: channelId, q, ...window }) {
    const users = await context.db.user.findMany({ where: { channelId }, orderBy: { login: 'asc' } });
    const matching = users.filter(({ name, login, email }) => containsText([name, login, email].join(' '), q));
    const list = sliceToList(matching, window);
    return { ...list, items: await present(context, channelId, list.items) };
  },
});

export const createLocalUser = defineRevised({
  name: 'local-users:create',
  summary: 'Add a user who is local to a channel',
  ...forManagers,
  kind: 'write',
  route: { method: 'POST', path: '/channels/{id}/users', status: 201 },
  input: fields.extend({ id: idSchema }),
  output: userSchema,
  revision: USER_FIELDS,
  prepare: hashIfGiven,
  async handler(context, { id: channelId, shortLogin, name, email, isDisabled, groupIds = [] }, passwordHash) {
    const { db } = context;
    const structure = await loadStructure(db);
    // Throws if there is no such channel.
    structure.channel(channelId);
    const login = await freeLogin(db, channelId, shortLogin);
    if (email) await checkEmailIsFree(db, email);
    const { id } = await addAccount(context, { login, name, email, isDisabled, channelId }, passwordHash);
    await setGroups(context, channelId, id, groupIds);
    return readLocalUser(context, id);
  },
});

export const updateLocalUser = defineUpdate({
  name: 'local-users:update',
  summary: 'Change a local user who has no rights beyond what you manage',
  ...forUsersManagers,
  kind: 'write',
  route: { method: 'PATCH', path: '/local-users/{id}' },
  input: fields.partial().extend({ id: idSchema }),
  output: userSchema,
  revision: USER_FIELDS,
  async current(context, { id }) {
    await openLocalUser(context, id);
    return readLocalUser(context, id);
  },
  prepare: hashIfGiven,
  async handler(context, { id, shortLogin, groupIds, password, ...patch }, passwordHash) {
    const { db } = context;
    const { channelId, email } = await openLocalUser(context, id);
    if (patch.email && patch.email !== email) await checkEmailIsFree(db, patch.email, id);
    const renamed = shortLogin ? { login: await freeLogin(db, channelId, shortLogin, id) } : undefined;
    await changeAccount(context, id, { ...patch, ...renamed }, password && passwordHash);
    if (groupIds) await setGroups(context, channelId, id, groupIds);
    return readLocalUser(context, id);
  },
});

export const deleteLocalUser = defineOperation({
  name: 'local-users:delete',
  summary: 'Remove a local user who has no rights beyond what you manage; what they wrote stays',
  ...forUsersManagers,
  kind: 'write',
  route: { method: 'DELETE', path: '/local-users/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    await openLocalUser(context, id);
    await removeAccount(context, id);
  },
});

/** An administrator's link needs no second look when it is used. */
async function issuerOf(context: Context): Promise<string | undefined> {
  const policy = await context.policy();
  return policy.can('MANAGE_PORTAL') ? undefined : (userIdOf(context.actor) ?? undefined);
}

export const sendLocalUserLink = defineOperation({
  name: 'local-users:link',
  summary: 'Invite a local user, or let them reset their password. The link works while you could issue another',
  ...forUsersManagers,
  kind: 'write',
  route: { method: 'POST', path: '/local-users/{id}/links', status: 201 },
  input: z.strictObject({ id: idSchema }),
  output: accessOperations.sendAccountLink.output,
  foresee: foreseeReplacedLink,
  async handler(context, { id }) {
    const user = await openLocalUser(context, id);
    return replaceLink(context, user, await issuerOf(context));
  },
});

export const getLocalLinkDelivery = defineOperation({
  name: 'local-users:link-delivery',
  summary: 'Tell whether the mail server has taken the link that you sent a local user',
  ...forUsersManagers,
  refusesLimitedTokens: true,
  kind: 'read',
  route: { method: 'GET', path: '/local-users/{id}/links/delivery' },
  input: z.object({ id: idSchema }),
  output: accessOperations.getLinkDelivery.output,
  async handler(context, { id }) {
    await findLocalUser(context.db, id);
    return deliveryOfLink(context.db, id, await issuerOf(context));
  },
});

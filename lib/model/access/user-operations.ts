import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  containsSql,
  countRows,
  type Db,
  defineOperation,
  defineRevised,
  defineUpdate,
  idSchema,
  invalid,
  listInput,
  listOutput,
  Prisma,
  shapes,
  toList,
  type User,
} from '@/lib/base/platform';
import { revokeLinks } from './account-links';
import { addAccount, changeAccount, checkEmailIsFree, hashIfGiven, removeAccount } from './accounts';
import { ownId } from './authenticate';
import { hashPassword, verifyPassword } from './credentials';
import { addMember } from './member-operations';
import { groupsAbove } from './memberships';
import { principalSchema, principalsWithIds } from './principals';
import { throttleOwnPassword } from './throttle';
import {
  accountSchema,
  announceUser,
  checkHasPassword,
  emailSchema,
  findUser,
  loginSchema,
  nameSchema,
  passwordSchema,
  setPassword,
} from './users';

const userSchema = z.object({
  id: z.string(),
  login: z.string(),
  name: z.string(),
  email: z.string().nullable(),
  source: z.enum(['local', 'directory', 'oidc']),
  hasPassword: z.boolean(),
  isDisabled: z.boolean(),
  channelId: z.string().nullable().describe('Of a local user, whom that channel’s managers run'),
});

const channelName = { channel: z.string().nullable().describe('The name of a local user’s channel') };

const withGroupsSchema = userSchema.extend({
  ...channelName,
  groups: z.array(principalSchema).describe('Nested ones too'),
});

const USER_FIELDS = shapes.plain('login', 'name', 'email', 'source', 'isDisabled', 'channelId');
const ACCOUNT_FIELDS = shapes.plain('name', 'email');

function toUserOutput(user: User): z.infer<typeof userSchema> {
  const { id, login, name, email, source, passwordHash, isDisabled, channelId } = user;
  return { id, login, name, email, source, hasPassword: passwordHash !== null, isDisabled, channelId };
}

async function readUserWithGroups(db: Db, id: string): Promise<z.infer<typeof withGroupsSchema>> {
  const user = await findUser(db, id);
  const groupIds = await groupsAbove(db, id);
  const groups = await principalsWithIds(db, groupIds);
  const channel = user.channelId ? await db.channel.findUnique({ where: { id: user.channelId } }) : null;
  return { ...toUserOutput(user), channel: channel?.name ?? null, groups };
}

export const listUsers = defineRevised({
  name: 'users:list',
  summary: 'List the users',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/users' },
  input: z.object({
    q: z.string().default('').describe('Part of a name, a user name or a mail address'),
    login: loginSchema.optional(),
    ...listInput,
  }),
  output: listOutput(userSchema.extend(channelName)),
  revision: USER_FIELDS,
  async handler({ db }, { q, login, ...window }) {
    const isMatch = containsSql(Prisma.sql`concat_ws(' ', name, login, email)`, q);
    const matching = Prisma.sql`FROM "User" WHERE ${isMatch} AND login = COALESCE(${login}, login)`;
    const users = await db.$queryRaw<(User & { channel: string | null })[]>`
      SELECT *, (SELECT c.name FROM "Channel" c WHERE c.id = "channelId") AS channel
      ${matching} ORDER BY login OFFSET ${window.cursor} LIMIT ${window.limit}`;
    const items = users.map((user) => ({ ...toUserOutput(user), channel: user.channel }));
    return toList(items, await countRows(db, matching), window);
  },
});

export const getUser = defineRevised({
  name: 'users:get',
  summary: 'Read a user, with their groups',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/users/{id}' },
  input: z.object({ id: idSchema }),
  output: withGroupsSchema,
  revision: USER_FIELDS,
  handler: ({ db }, { id }) => readUserWithGroups(db, id),
});

export const createUser = defineRevised({
  name: 'users:create',
  summary: 'Add a user',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/users', status: 201 },
  input: accountSchema.extend({ groupIds: z.array(idSchema).max(1000).default([]) }),
  output: withGroupsSchema,
  revision: USER_FIELDS,
  prepare: hashIfGiven,
  async handler(context, { password, groupIds, ...account }, passwordHash) {
    const user = await addAccount(context, account, password && passwordHash);
    for (const id of groupIds) await context.run(addMember, { id, memberId: user.id });
    return readUserWithGroups(context.db, user.id);
  },
});

export const updateUser = defineUpdate({
  name: 'users:update',
  summary: 'Change a user. Disabling them, or a new password or source, ends their sessions',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'PATCH', path: '/users/{id}' },
  input: accountSchema.partial().extend({
    id: idSchema,
    channelId: z
      .null()
      .optional()
      .describe(
        'Makes a local user global. Their tokens end, and so do a password and an address that you do not give here',
      ),
  }),
  output: withGroupsSchema,
  revision: USER_FIELDS,
  current: ({ db }, { id }) => findUser(db, id),
  prepare: hashIfGiven,
  async handler(context, { id, password, ...patch }, passwordHash) {
    await changeAccount(context, id, patch, password && passwordHash);
    return readUserWithGroups(context.db, id);
  },
});

export const deleteUser = defineOperation({
  name: 'users:delete',
  summary: 'Remove a user with their sessions and tokens; what they wrote stays',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'DELETE', path: '/users/{id}', status: 204 },
  input: z.object({ id: idSchema }),
  handler: (context, { id }) => removeAccount(context, id),
});

export const getAccount = defineRevised({
  name: 'account:get',
  summary: 'Read your own account',
  permission: 'SIGNED_IN',
  kind: 'read',
  route: { method: 'GET', path: '/account' },
  input: z.object({}),
  output: withGroupsSchema,
  revision: ACCOUNT_FIELDS,
  handler: ({ db, actor }) => readUserWithGroups(db, ownId(actor)),
});

/** Returns the hash that it was checked against, which may have changed by the time of the write. */
async function checkOwnPassword(user: User, password: string): Promise<string | null> {
  checkHasPassword(user);
  const isCorrect = await throttleOwnPassword(user.id, () => verifyPassword(password, user.passwordHash));
  if (!isCorrect) throw invalid({ currentPassword: message('wrong_password') });
  return user.passwordHash;
}

export const updateAccount = defineUpdate({
  name: 'account:update',
  summary: 'Change your own name or mail address, unless they come from a directory or an identity provider',
  permission: 'SIGNED_IN',
  refusesLimitedTokens: true,
  kind: 'write',
  route: { method: 'PATCH', path: '/account' },
  input: z.strictObject({
    name: nameSchema.optional(),
    email: emailSchema.nullish(),
    currentPassword: z.string().max(1024).optional().describe('Needed to change the address'),
  }),
  output: withGroupsSchema,
  revision: ACCOUNT_FIELDS,
  current: ({ db, actor }) => findUser(db, ownId(actor)),
  async prepare({ db, actor }, { currentPassword }) {
    return currentPassword ? checkOwnPassword(await findUser(db, ownId(actor)), currentPassword) : null;
  },
  async handler(context, { name, email }, checkedHash) {
    const { db, actor } = context;
    const before = await findUser(db, ownId(actor));
    if (before.source !== 'local') throw conflict(message('account_is_external'));
    const changesName = name !== undefined && name !== before.name;
    const changesEmail = email !== undefined && email !== before.email;
    if (changesEmail) {
      const isConfirmed = checkedHash !== null && checkedHash === before.passwordHash;
      if (!isConfirmed) throw invalid({ currentPassword: message('password_needed_for_email') });
      if (email) await checkEmailIsFree(db, email, before.id);
      await revokeLinks(db, { userId: before.id });
    }
    if (changesName || changesEmail) {
      const user = await db.user.update({ where: { id: before.id }, data: { name, email } });
      await announceUser(context, user, 'updated', { name, email });
    }
    return readUserWithGroups(db, before.id);
  },
});

export const changePassword = defineOperation({
  name: 'account:change-password',
  summary: 'Change your own password, which ends all your sessions',
  permission: 'SIGNED_IN',
  refusesLimitedTokens: true,
  kind: 'write',
  route: { method: 'POST', path: '/account/password', status: 204 },
  input: z.strictObject({ currentPassword: z.string().max(1024), password: passwordSchema }),
  async prepare({ db, actor }, { currentPassword, password }) {
    const user = await findUser(db, ownId(actor));
    const checkedHash = await checkOwnPassword(user, currentPassword);
    return { checkedHash, newHash: await hashPassword(password) };
  },
  async handler(context, _input, { checkedHash, newHash }) {
    const user = await findUser(context.db, ownId(context.actor));
    if (user.passwordHash !== checkedHash) throw invalid({ currentPassword: message('wrong_password') });
    await setPassword(context, user, newHash);
  },
});

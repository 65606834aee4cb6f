import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Consequence,
  type Context,
  type Db,
  defineOperation,
  idSchema,
  PorticoError,
  queueMail,
  readSettings,
  type User,
} from '@/lib/base/platform';
import { isAdminPath, RETURN_PARAMETER, returnPath } from '@/lib/base/routing';
import { loadStructure } from '@/lib/model/structure';
import { mailKeyOf, revokeLinks } from './account-links';
import { hashPassword, hashSecret, newSecret } from './credentials';
import { throttleReset } from './throttle';
import { announceUser, checkHasPassword, findUser, normalLogin, passwordSchema, setPassword } from './users';

const HOUR_MS = 3600_000;

const INVITATION = {
  hours: 7 * 24,
  lasts: '7 days',
  subject: 'Your new account',
  reason: 'An account was made for you',
};
const RESET = { hours: 2, lasts: '2 hours', subject: 'Reset your password', reason: 'A new password was asked for' };

const issuedSchema = z.object({
  expiresAt: z.iso.datetime(),
  mailedTo: z.string().optional(),
  url: z.string().optional().describe('Only when it was not mailed'),
});

/** The page that someone was on their way to. */
interface Destination {
  origin: string;
  path: string;
}

/** A session is for one host, so a page of another website needs a link to that. The request only chooses among them. */
async function destinationOf(context: Context, host: string, returnTo?: string): Promise<Destination | undefined> {
  const path = returnPath(returnTo);
  if (!path) return undefined;
  const structure = await loadStructure(context.db);
  const url = new URL(readSettings().address);
  const website = structure.websiteForHost(host);
  const isElsewhere = !isAdminPath(path) && website !== structure.websiteForHost(url.host);
  if (isElsewhere) url.host = website?.hosts[0] ?? url.host;
  return { origin: url.origin, path };
}

async function issueLink(
  context: Context,
  user: User,
  { destination, issuedBy }: { destination?: Destination; issuedBy?: string },
): Promise<z.infer<typeof issuedSchema>> {
  const { smtpUrl } = readSettings();
  const address = destination?.origin ?? readSettings().address;
  const { hours, lasts, subject, reason } = user.passwordHash ? RESET : INVITATION;
  const key = newSecret();
  const expiresAt = new Date(Date.now() + hours * HOUR_MS).toISOString();
  const query = new URLSearchParams({ key });
  if (destination) query.set(RETURN_PARAMETER, destination.path);
  const url = `${address}/admin/password?${query.toString()}`;
  const mailedTo = (smtpUrl && user.email) ?? undefined;
  await context.db.accountLink.create({ data: { hash: hashSecret(key), userId: user.id, expiresAt, issuedBy } });
  await announceUser(context, user, user.passwordHash ? 'resetIssued' : 'invited', { mailedTo });
  if (!mailedTo) return { expiresAt, url };
  const text = [
    `${reason} at ${address}. Your user name is ${user.login}.`,
    `Choose a password here. The link works once, within ${lasts}:\n${url}`,
    'If you did not expect this, you can ignore it.\n',
  ].join('\n\n');
  await queueMail(context.db, { to: [mailedTo], subject, text }, mailKeyOf(hashSecret(key)));
  return { expiresAt, mailedTo };
}

function findUserByLink(db: Db, key: string): Promise<User | null> {
  return db.user.findFirst({ where: { links: { some: { hash: hashSecret(key), expiresAt: { gt: new Date() } } } } });
}

async function requireUserOfLink(db: Db, key: string): Promise<User> {
  const user = await findUserByLink(db, key);
  if (!user) throw new PorticoError(403, message('link_expired'));
  return user;
}

export async function foreseeReplacedLink({ db }: Context, { id }: { id: string }): Promise<Consequence[]> {
  const holders = await db.user.findMany({ where: { id, links: { some: { expiresAt: { gt: new Date() } } } } });
  const lines = holders.map(({ name }) => ({ text: message('link_stops_working', { name }) }));
  return [{ summary: message('link_replaced'), lines }];
}

/** @param issuedBy the manager of a local user's channel. Using the link announces them, so that it can be refused. */
export async function replaceLink(
  context: Context,
  user: User,
  issuedBy?: string,
): Promise<z.infer<typeof issuedSchema>> {
  checkHasPassword(user);
  if (user.isDisabled) throw conflict(message('user_disabled', { login: user.login }));
  await revokeLinks(context.db, { userId: user.id });
  return issueLink(context, user, { issuedBy });
}

export const sendAccountLink = defineOperation({
  name: 'users:link',
  summary: 'Invite a user, or let them reset their password, with a link that replaces earlier ones',
  permission: 'MANAGE_PORTAL',
  kind: 'write',
  route: { method: 'POST', path: '/users/{id}/links', status: 201 },
  input: z.strictObject({ id: idSchema }),
  output: issuedSchema,
  foresee: foreseeReplacedLink,
  handler: async (context, { id }) => replaceLink(context, await findUser(context.db, id)),
});

export const requestReset = defineOperation({
  name: 'account:request-reset',
  summary: 'Mail a reset link to the account that has this user name or address; the answer is the same if none has',
  permission: 'ANYONE',
  kind: 'write',
  input: z.object({
    login: z.string().max(320).overwrite(normalLogin),
    address: z.string(),
    host: z.string().default(''),
    returnTo: z.string().optional(),
  }),
  async prepare(_context, { login, address }) {
    if (!readSettings().smtpUrl) throw conflict(message('mail_not_available'));
    await throttleReset(login, address);
  },
  async handler(context, { login, host, returnTo }) {
    const destination = await destinationOf(context, host, returnTo);
    const users = await context.db.$queryRaw<User[]>`
      SELECT * FROM "User" WHERE ${login} IN (login, lower(email))
        AND email IS NOT NULL AND source = 'local' AND NOT "isDisabled"`;
    for (const user of users) await issueLink(context, user, { destination });
  },
});

export const checkAccountLink = defineOperation({
  name: 'account:check-link',
  summary: 'Tell whose password a link sets, if it can still be used',
  permission: 'ANYONE',
  kind: 'read',
  input: z.object({ key: z.string() }),
  handler: async ({ db }, { key }) => (await findUserByLink(db, key))?.login,
});

export const redeemAccountLink = defineOperation({
  name: 'account:redeem-link',
  summary: 'Set a password with the key of an invitation or reset link',
  permission: 'ANYONE',
  kind: 'write',
  input: z.object({ key: z.string(), password: passwordSchema }),
  async prepare({ db }, { key, password }) {
    await requireUserOfLink(db, key);
    return hashPassword(password);
  },
  async handler(context, { key }, passwordHash) {
    const user = await requireUserOfLink(context.db, key);
    const { issuedBy } = await context.db.accountLink.findUniqueOrThrow({ where: { hash: hashSecret(key) } });
    await setPassword(context, user, passwordHash, issuedBy ? { issuedBy } : undefined);
    return { login: user.login };
  },
});

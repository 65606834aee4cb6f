import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { ADMINISTRATORS, didYouMean, log, readSettings, SYSTEM } from '@/lib/base/platform';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { run } from '@/lib/entry/portal';
import { accessOperations, normalLogin } from '@/lib/model/access';
import { commandFailed } from './command-failed';

const { createTokenFor, createUser, listGroups, listUsers, sendAccountLink, updateUser } = accessOperations;

const caller = { actor: SYSTEM };
const PASSWORD_OPTION = [
  '--password-stdin',
  'read the password from standard input, instead of making a link',
] as const;

interface CreateOptions {
  name?: string;
  email?: string;
  admin?: boolean;
  group?: string[];
  directory?: boolean;
  passwordStdin?: boolean;
}

interface TokenOptions {
  name: string;
  readOnly?: boolean;
  channel?: string;
  expires?: string;
}

export function userCommand(shutdown: Shutdown): Command {
  const user = new Command('user').description('create users, reset their passwords and issue tokens');
  user.hook('preAction', async () => {
    const settings = readSettings();
    log('warn');
    await openPortal(settings, shutdown);
  });
  user
    .command('create <login>')
    .description('add a user, and invite them with a link')
    .option('--name <name>', 'the full name (default: the user name)')
    .option('--email <address>', 'where links are mailed, if SMTP_URL is set')
    .option('--admin', 'make them an administrator')
    .option('--group <group>', 'a group to join, by name or id; may be repeated', (name, earlier: string[] = []) => [
      ...earlier,
      name,
    ])
    .option('--directory', 'they sign in through LDAP or Kerberos, and get no password here')
    .option(...PASSWORD_OPTION)
    .action(createAccount);
  user
    .command('reset <login>')
    .description('make a link for choosing a new password')
    .option(...PASSWORD_OPTION)
    .action(async (login: string, { passwordStdin }: CreateOptions) => {
      const id = await idOfUser(login);
      if (!passwordStdin) return printLink(id);
      await run(updateUser, { id, password: await readPassword() }, caller);
      console.log(`The password of ${login} was changed, and their sessions were ended.`);
    });
  user
    .command('token <login>')
    .description('issue an API token, and print only that')
    .option('--name <name>', 'what it is for', 'Command line')
    .option('--read-only', 'it changes nothing')
    .option('--channel <id>', 'it has the user’s rights in this channel and below it, and a guest’s elsewhere')
    .option('--expires <date>', 'when it stops working, such as 2030-01-31 or 2030-01-31T18:00Z')
    .action(async (login: string, { name, readOnly, channel, expires }: TokenOptions) => {
      const id = await idOfUser(login);
      const limits = { isReadOnly: readOnly, channelId: channel, expiresAt: expires };
      const { token } = await run(createTokenFor, { id, name, ...limits }, caller);
      console.log(token);
    });
  user
    .command('disable <login>')
    .description('end a user’s sessions, and refuse their sign-ins and tokens')
    .action((login: string) => setDisabled(login, true));
  user
    .command('enable <login>')
    .description('let a disabled user in again')
    .action((login: string) => setDisabled(login, false));
  return user;
}

async function setDisabled(login: string, isDisabled: boolean): Promise<void> {
  const id = await idOfUser(login);
  await run(updateUser, { id, isDisabled }, caller);
  console.log(`${login} is ${isDisabled ? 'disabled' : 'enabled'}.`);
}

async function createAccount(
  login: string,
  { name = login, email, admin, group = [], directory, passwordStdin }: CreateOptions,
): Promise<void> {
  const groupIds = await Promise.all(group.map(idOfGroup));
  if (admin) groupIds.push(ADMINISTRATORS);
  const password = passwordStdin ? await readPassword() : undefined;
  const source = directory ? 'directory' : 'local';
  const created = await run(createUser, { login, name, email, password, groupIds, source }, caller);
  const groups = created.groups.map((each) => each.name).join(', ');
  console.log(`Created ${created.login}${groups && `, in ${groups}`}.`);
  if (!passwordStdin && !directory) await printLink(created.id);
}

async function printLink(id: string): Promise<void> {
  const { url, mailedTo, expiresAt } = await run(sendAccountLink, { id }, caller);
  const link = `A link for choosing a password works once, until ${expiresAt.slice(0, 16).replace('T', ' ')} UTC`;
  console.log(url ? `${link}:\n${url}` : `${link}. The running server mails it to ${mailedTo}.`);
}

async function readPassword(): Promise<string> {
  if (process.stdin.isTTY) throw commandFailed('--password-stdin needs the password piped in.');
  const input = await text(process.stdin);
  return input.replace(/\r?\n$/, '');
}

async function idOfUser(login: string): Promise<string> {
  const { items: matches } = await run(listUsers, { login }, caller);
  if (matches[0]) return matches[0].id;
  const { items: users } = await run(listUsers, { limit: 1000 }, caller);
  const logins = users.map((user) => user.login);
  throw commandFailed(`There is no user "${login}".${didYouMean(normalLogin(login), logins)}`, 404);
}

async function idOfGroup(nameOrId: string): Promise<string> {
  const groups = [];
  let cursor: string | null = '0';
  while (cursor) {
    const list: Awaited<ReturnType<typeof listGroups.handler>> = await run(listGroups, { limit: 1000, cursor }, caller);
    groups.push(...list.items);
    cursor = list.next;
  }
  const matches = groups.filter(({ id, name }) =>
    [id, name].some((each) => each.toLowerCase() === nameOrId.toLowerCase()),
  );
  if (matches.length > 1) {
    throw commandFailed(
      `Several groups are named "${nameOrId}". Use an id: ${matches.map(({ id }) => id).join(', ')}.`,
    );
  }
  if (matches[0]) return matches[0].id;
  const names = groups.map(({ name }) => name);
  throw commandFailed(`There is no group "${nameOrId}".${didYouMean(nameOrId, names)}`, 404);
}

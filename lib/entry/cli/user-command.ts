import { text } from 'node:stream/consumers';
import { Command } from 'commander';
import { accessOperations, normalLogin } from '@/lib/model/access';
import { openPortal, type Shutdown } from '@/lib/entry/host';
import { englishOnly } from '@/lib/base/language';
import { ADMINISTRATORS, didYouMean, log, PorticoError, readSettings, SYSTEM } from '@/lib/base/platform';
import { run } from '@/lib/entry/portal';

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
    .action(create);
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
    .action(async (login: string, { name }: { name: string }) => {
      console.log((await run(createTokenFor, { id: await idOfUser(login), name }, caller)).token);
    });
  for (const [verb, isDisabled] of [
    ['disable', true],
    ['enable', false],
  ] as const) {
    user
      .command(`${verb} <login>`)
      .description(
        isDisabled ? 'end a user’s sessions, and refuse their sign-ins and tokens' : 'let a disabled user in again',
      )
      .action(async (login: string) => {
        await run(updateUser, { id: await idOfUser(login), isDisabled }, caller);
        console.log(`${login} is ${verb}d.`);
      });
  }
  return user;
}

async function create(
  login: string,
  { name = login, email, admin, group = [], directory, passwordStdin }: CreateOptions,
): Promise<void> {
  const groupIds = [...(await Promise.all(group.map(idOfGroup))), ...(admin ? [ADMINISTRATORS] : [])];
  const password = passwordStdin ? await readPassword() : undefined;
  const created = await run(
    createUser,
    { login, name, email, password, groupIds, source: directory ? 'directory' : 'local' },
    caller,
  );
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
  if (process.stdin.isTTY)
    throw new PorticoError(400, englishOnly('command_failed', '--password-stdin needs the password piped in.'));
  return (await text(process.stdin)).replace(/\r?\n$/, '');
}

async function idOfUser(login: string): Promise<string> {
  const [found] = (await run(listUsers, { login }, caller)).items;
  if (found) return found.id;
  const known = (await run(listUsers, { limit: 1000 }, caller)).items.map((each) => each.login);
  throw new PorticoError(
    404,
    englishOnly('command_failed', `There is no user "${login}".${didYouMean(normalLogin(login), known)}`),
  );
}

async function idOfGroup(given: string): Promise<string> {
  const groups = [];
  for (let cursor: string | null = '0'; cursor;) {
    const list: Awaited<ReturnType<typeof listGroups.handler>> = await run(listGroups, { limit: 1000, cursor }, caller);
    groups.push(...list.items);
    cursor = list.next;
  }
  const matches = groups.filter(({ id, name }) =>
    [id, name].some((each) => each.toLowerCase() === given.toLowerCase()),
  );
  if (matches.length > 1)
    throw new PorticoError(
      400,
      englishOnly(
        'command_failed',
        `Several groups are named "${given}". Use an id: ${matches.map(({ id }) => id).join(', ')}.`,
      ),
    );
  if (matches[0]) return matches[0].id;
  throw new PorticoError(
    404,
    englishOnly(
      'command_failed',
      `There is no group "${given}".${didYouMean(
        given,
        groups.map(({ name }) => name),
      )}`,
    ),
  );
}

import { Client, type Entry, Filter, InvalidCredentialsError } from 'ldapts';
import { message } from '@/lib/base/language';
import { errorMessage, log, PorticoError, readSettings, type Settings } from '@/lib/base/platform';
import type { ExternalUser } from '@/lib/model/access';

const TIMEOUT_MS = 5000;

type Directory = NonNullable<Settings['ldap']>;

/** Servers answer with their own spelling of an attribute's name. */
function valuesOf(entry: Entry, ...names: string[]): string[] {
  const spellingOf = (name: string): string =>
    Object.keys(entry).find((key) => key.toLowerCase() === name.toLowerCase()) ?? '';
  return names.flatMap((name) => [entry[spellingOf(name)] ?? []].flat().map(String));
}

async function findUser(
  client: Client,
  { baseDn, userFilter }: Directory,
  typedLogin: string,
): Promise<(ExternalUser & { dn: string }) | undefined> {
  const { searchEntries } = await client.search(baseDn, {
    filter: userFilter.replaceAll('{login}', () => Filter.escape(typedLogin)),
    attributes: ['uid', 'sAMAccountName', 'displayName', 'cn', 'mail', 'memberOf'],
  });
  const [entry, another] = searchEntries;
  if (!entry || another) return undefined;
  // The entry's own name, so that every spelling which the filter accepts means one account.
  const [login = typedLogin] = valuesOf(entry, 'sAMAccountName', 'uid');
  const dn = Filter.escape(entry.dn);
  const groups = await client.search(baseDn, {
    filter: `(|(member=${dn})(uniqueMember=${dn})(memberUid=${Filter.escape(login)}))`,
    // LDAP's way to ask for no attributes.
    attributes: ['1.1'],
  });
  return {
    source: 'directory',
    dn: entry.dn,
    login,
    name: valuesOf(entry, 'displayName', 'cn')[0],
    email: valuesOf(entry, 'mail')[0],
    groupNames: [...valuesOf(entry, 'memberOf'), ...groups.searchEntries.map((group) => group.dn)],
  };
}

/** The filter has the last word on the name that an address leads to, since it may also say who can sign in. */
async function findUserByAddress(client: Client, directory: Directory, address: string): ReturnType<typeof findUser> {
  if (!address.includes('@')) return undefined;
  const { searchEntries } = await client.search(directory.baseDn, {
    filter: `(mail=${Filter.escape(address)})`,
    attributes: ['uid', 'sAMAccountName'],
  });
  const [login, another] = searchEntries.flatMap((entry) => valuesOf(entry, 'sAMAccountName', 'uid').slice(0, 1));
  return login && !another ? findUser(client, directory, login) : undefined;
}

async function withDirectory<T>(work: (client: Client, directory: Directory) => Promise<T>): Promise<T | undefined> {
  const { ldap } = readSettings();
  if (!ldap) return undefined;
  const client = new Client({ url: ldap.url, timeout: TIMEOUT_MS, connectTimeout: TIMEOUT_MS });
  try {
    if (ldap.startTls) await client.startTLS({ host: new URL(ldap.url).hostname });
    if (ldap.bindDn) await client.bind(ldap.bindDn, ldap.bindPassword);
    return await work(client, ldap);
  } catch (error) {
    const reason =
      error instanceof InvalidCredentialsError ? 'LDAP_BIND_DN or LDAP_BIND_PASSWORD is wrong.' : errorMessage(error);
    log().error({ url: ldap.url, reason }, 'The LDAP directory cannot be used');
    throw new PorticoError(503, message('directory_unavailable'));
  } finally {
    await client.unbind().catch(() => undefined);
  }
}

export async function checkDirectoryPassword(login: string, password: string): Promise<ExternalUser | undefined> {
  // LDAP takes an empty password for an anonymous bind, and reports success.
  if (!password) return undefined;
  return withDirectory(async (client, directory) => {
    const user = (await findUser(client, directory, login)) ?? (await findUserByAddress(client, directory, login));
    try {
      if (user) await client.bind(user.dn, password);
      return user;
    } catch (error) {
      if (error instanceof InvalidCredentialsError) return undefined;
      throw error;
    }
  });
}

/** Someone whom a handshake vouched for. Where there is LDAP it must know them too, and gives their name and groups. */
export async function directoryUser(login: string): Promise<ExternalUser | undefined> {
  return readSettings().ldap
    ? withDirectory((client, directory) => findUser(client, directory, login))
    : { source: 'directory', login };
}

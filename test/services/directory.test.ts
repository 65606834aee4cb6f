import { readFileSync } from 'node:fs';
import { Attribute, Change, Client } from 'ldapts';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { basic, cookieClient } from '../support/cookie-client';
import { programFrom } from '../support/debian-packages';
import { copyOfSeededDatabase } from '../support/fixtures';
import { installKerberosPackage, REALM, startKdc } from '../support/kdc';
import { launch, temporaryFolder } from '../support/processes';
import { RunningPortal } from '../support/running-portal';
import { BASE_DN, ROOT_DN, ROOT_PASSWORD, startSlapd } from '../support/slapd';

const portal = new RunningPortal();
const dnOf = (uid) => `uid=${uid},${BASE_DN}`;
const EDITORS = `cn=editors,${BASE_DN}`;
let slapd;
let kdc;
let directory;

beforeAll(async () => {
  slapd = await startSlapd();
  kdc = await startKdc(['pilot', 'admin', 'stranger', 'pilot/admin']);
  installKerberosPackage(portal.env.PORTICO_DATA);
  directory = new Client({ url: slapd.url });
  await directory.startTLS({ host: '127.0.0.1', ca: readFileSync(slapd.certificate) });
  await directory.bind(ROOT_DN, ROOT_PASSWORD);
  await directory.add(BASE_DN, { objectClass: ['dcObject', 'organization'], dc: 'example', o: 'Example' });
  for (const uid of ['diver', 'pilot', 'admin']) {
    await directory.add(dnOf(uid), {
      objectClass: 'inetOrgPerson',
      uid,
      sn: uid,
      cn: `Thé ${uid}`,
      mail: `${uid}@example.test`,
      userPassword: `${uid} (secret)`,
    });
  }
  await directory.add(EDITORS, { objectClass: 'groupOfNames', cn: 'editors', member: [dnOf('diver'), dnOf('pilot')] });

  Object.assign(portal.env, kdc.env, {
    DATABASE_URL: await copyOfSeededDatabase(),
    LDAP_URL: slapd.url,
    LDAP_BASE_DN: BASE_DN,
    LDAP_BIND_DN: ROOT_DN,
    LDAP_BIND_PASSWORD: ROOT_PASSWORD,
    LDAP_START_TLS: 'true',
    NODE_EXTRA_CA_CERTS: slapd.certificate,
    PORTICO_HANDSHAKE: 'negotiate,basic',
    KERBEROS_REALM: REALM,
  });
  await portal.start();
  const { id } = await portal.named('groups', 'Intranet editors');
  await portal.api('PATCH', `/groups/${id}`, { externalNames: ['CN=Editors, DC=example, DC=test'] });
}, 400_000);

afterAll(() => Promise.all([portal.stop(), slapd?.stop(), kdc?.stop()]));

async function account(login) {
  const [{ id }] = (await portal.api('GET', `/users?login=${login}`)).items;
  const { groups, ...user } = await portal.api('GET', `/users/${id}`);
  return { ...user, groups: groups.map(({ name }) => name) };
}

describe('LDAP', () => {
  test('signs in with the mail address, the first time too', async () => {
    expect((await portal.signIn('Diver@example.test', 'pilot (secret)')).cookie).toBeUndefined();
    expect((await portal.signIn('Diver@example.test', 'diver (secret)')).cookie).toBeDefined();
    expect(await account('diver')).toMatchObject({ source: 'directory' });
  });

  test('signs in with the directory’s password, and its groups follow the directory', async () => {
    expect((await portal.signIn('Diver', 'diver (secret)')).cookie).toBeDefined();
    const diver = await account('diver');
    expect(diver).toMatchObject({
      name: 'Thé diver',
      email: 'diver@example.test',
      source: 'directory',
      hasPassword: false,
      groups: ['Intranet editors'],
    });
    await portal.api('POST', `/groups/${(await portal.named('groups', 'Intranet authors')).id}/members`, {
      memberId: diver.id,
    });
    const modification = new Attribute({ type: 'member', values: [dnOf('diver')] });
    await directory.modify(EDITORS, new Change({ operation: 'delete', modification }));
    await portal.signIn('diver', 'diver (secret)');
    expect((await account('diver')).groups).toEqual(['Intranet authors']);
  });

  test.each([
    ['diver', 'wrong'],
    ['diver', ''],
    ['div*', 'diver (secret)'],
    ['x)(uid=diver', 'diver (secret)'],
    ['admin', 'admin (secret)'],
  ])('refuses %j with %j', async (login, password) => {
    expect(await portal.signIn(login, password)).toMatchObject({
      cookie: undefined,
      refusal: 'The user name or the password is wrong.',
    });
  });

  test('checks the passwords of Basic too, after Negotiate has gone unanswered', async () => {
    const ask = cookieClient(portal);
    const scheme = async () => (await ask('/lumis/login/intranet')).headers['www-authenticate'].split(' ')[0];
    expect([await scheme(), await scheme()]).toEqual(['Negotiate', 'Basic']);
    expect((await ask('/lumis/login/intranet', basic('diver', 'diver (secret)'))).locations).toEqual(['/intranet']);
    expect((await ask('/intranet')).html).toContain('Staff calendar');
    expect(JSON.parse((await ask('/lumis/me?path=/intranet')).body).name).toBe('Thé diver');
  });
});

describe('Kerberos', () => {
  async function curlAs(user, ...laterPaths) {
    const jar = `${temporaryFolder()}/cookies`;
    const args = [
      '-sS',
      '--noproxy',
      '*',
      '-4',
      '--negotiate',
      '-u',
      ':',
      '-L',
      '-b',
      jar,
      '-c',
      jar,
      '-w',
      '\n%{http_code} %{url_effective}',
    ];
    const urls = ['/intranet/handbook', ...laterPaths].map((path) => `http://localhost:${portal.env.PORT}${path}`);
    const curl = launch([...args, ...urls], kdc.ticketOf(user), [programFrom('curl', 'curl')]);
    await curl.exited;
    return curl.output;
  }

  test('`curl --negotiate` reaches a protected page, with the name and groups that LDAP gives', async () => {
    const output = await curlAs('pilot', '/lumis/me?path=/intranet');
    expect(output).toMatch(/How do I book ship time.*\n200 \S+\/intranet\/handbook\{"name":"Thé pilot"/s);
    expect(await account('pilot')).toMatchObject({ source: 'directory', groups: ['Intranet editors'] });
    expect((await portal.api('GET', '/audit?action=signedIn')).items[0]).toMatchObject({
      actor: 'pilot',
      details: { method: 'negotiate' },
    });
  });

  test('a ticket for the name of a local account is not enough', async () => {
    expect(await curlAs('admin')).toMatch(/\n200 \S+\/intranet\/sign-in\S+$/);
    expect((await portal.api('GET', '/audit?limit=1')).items[0]).toMatchObject({
      action: 'signInFailed',
      details: { method: 'negotiate' },
    });
  });

  test.each([
    ['stranger', 'LDAP does not know stranger.'],
    ['pilot/admin', `pilot/admin@${REALM} is not a user`],
  ])('a ticket of %s is not enough', async (user, reason) => {
    const output = await curlAs(user);
    await expect.poll(() => portal.process.output).toContain(reason);
    expect(output).toMatch(/\n(401 \S+\/lumis\/login\/|200 \S+\/intranet\/sign-in)\S+$/);
    expect(output).not.toContain('ship time');
  });

  test('a token that is no ticket fails the handshake, and nothing else', async () => {
    const ask = cookieClient(portal);
    await ask('/lumis/login/intranet');
    expect(
      (await ask('/lumis/login/intranet', { authorization: 'Negotiate TlRMTVNTUAAB' })).headers['www-authenticate'],
    ).toMatch(/^Basic/);
  });
});

test('while the directory is away local accounts still sign in, and no answer tells which accounts are local', async () => {
  await directory.unbind();
  await slapd.stop();
  expect((await portal.signIn('admin')).cookie).toBeDefined();
  for (const login of ['admin', 'pilot', 'nobody']) {
    expect((await portal.signIn(login, 'wrong')).refusal).toMatch(/could not be completed/);
  }
});

import { request } from 'node:http';
import { decodeHTML } from 'entities';
import { describe, expect, test } from 'vitest';
import { useWarmPortal } from '../support/fixtures';
import { useMailbox } from '../support/mailbox';
import { launch, portico, query } from '../support/processes';
import { PASSWORD, TOKEN } from '../support/running-portal';

const BASE = 'https://portal.example.org';
const mailbox = await useMailbox();
const portal = useWarmPortal({ PORTICO_TRUSTED_PROXIES: '1', PORTICO_BASE_URL: BASE, SMTP_URL: mailbox.url });
const from = (address) => ({ headers: { 'x-forwarded-for': address } });
const isSignedIn = async ({ cookie }) => (await portal.get('/intranet', { cookie })).status === 200;
const works = async (url) => (await portal.get(url.replace(BASE, ''))).html.includes('Your user name is');
const WRONG = 'The user name or the password is wrong.';

describe('passwords', () => {
  const refusals = async (login, count, addressOf) => {
    const answers = Array.from({ length: count }, (_, n) => portal.signIn(login(n), 'a guess', from(addressOf(n))));
    return (await Promise.all(answers)).filter(({ refusal }) => refusal === WRONG).length;
  };

  test('get one answer whether the account is wrong, missing, disabled or without a password', async () => {
    await portal.api('POST', '/users', { login: 'off', name: 'Off', password: PASSWORD, isDisabled: true });
    await portal.api('POST', '/users', { login: 'bare', name: 'Bare' });
    for (const [login, password] of [
      ['admin', 'wrong'],
      ['typed-my-password', 'x'],
      ['off', PASSWORD],
      ['bare', ''],
      ['a\0b', 'x'],
    ]) {
      expect(await portal.signIn(login, password, from('192.0.2.1'))).toMatchObject({
        cookie: undefined,
        refusal: WRONG,
      });
    }
    const { items } = await portal.api('GET', '/audit?action=signInFailed');
    expect(items.map(({ name }) => name)).toEqual([null, 'bare', 'off', null, 'admin']);
    expect(JSON.stringify(items)).not.toContain('typed-my-password');
    expect((await portal.signIn(' ADMIN ')).cookie).toBeDefined();
  });

  test.each(['target', 'no-such-user'])(
    'are throttled for %s from one address, parallel guesses too',
    async (login) => {
      if (login === 'target') await portal.addUser(login);
      expect(
        await refusals(
          (n) => (n % 2 ? login : login.toUpperCase()),
          8,
          (n) => `2001:db8::${n}`,
        ),
      ).toBe(5);
      expect((await portal.signIn(login, PASSWORD, from('2001:db8::ff'))).refusal).toMatch(/too many attempts/);
      expect(Boolean((await portal.signIn(login, PASSWORD, from('192.0.2.2'))).cookie)).toBe(login === 'target');
    },
  );

  test('are throttled for an account from all addresses, and for an address on all accounts, for a while', async () => {
    await portal.addUser('popular');
    expect(
      await refusals(
        () => 'popular',
        22,
        (n) => `198.51.100.${n}`,
      ),
    ).toBe(20);
    // Most of them exist, since each unknown name costs a hash at the real price.
    for (let n = 5; n < 52; n++) {
      await portal.api('POST', '/users', { login: `user-${n}`, name: `User ${n}` });
      await portal.setCheapPassword(`user-${n}`);
    }
    expect(
      await refusals(
        (n) => `user-${n}`,
        52,
        () => '203.0.113.7',
      ),
    ).toBe(50);
    expect((await portal.signIn('popular', PASSWORD, from('203.0.113.7'))).cookie).toBeUndefined();
    await query(portal.env.DATABASE_URL, 'UPDATE "Throttle" SET "expiresAt" = now()');
    expect((await portal.signIn('popular', PASSWORD, from('203.0.113.7'))).cookie).toBeDefined();
  });
});

describe('a session', () => {
  test.each([
    ['disabling the user', (user) => portal.api('PATCH', `/users/${user.id}`, { isDisabled: true }), 401],
    ['deleting the user', (user) => portal.api('DELETE', `/users/${user.id}`), 401],
    [
      'a password from an administrator',
      (user) => portal.api('PATCH', `/users/${user.id}`, { password: 'a new password' }),
      200,
    ],
    [
      'a password of their own',
      (user) =>
        portal.call('POST', '/account/password', { currentPassword: PASSWORD, password: 'a new password' }, user.token),
      200,
    ],
    [
      'signing out',
      ({ cookie }) =>
        fetch(`${portal.origin}/lumis/sign-out`, {
          method: 'POST',
          redirect: 'manual',
          headers: { cookie, origin: portal.origin },
        }),
      200,
    ],
  ])('ends at once with %s', async (name, end, tokenStatus) => {
    const user = await portal.addUser(name.replaceAll(' ', '-'));
    expect(await isSignedIn(user)).toBe(true);
    await end(user);
    expect((await portal.call('GET', '/account', undefined, user.token)).status).toBe(tokenStatus);
    await portal.call('PATCH', `/users/${user.id}`, { isDisabled: false });
    expect(await isSignedIn(user)).toBe(false);
  });

  test('has a cookie that is Secure behind TLS, and every answer has the security headers', async () => {
    expect((await portal.signIn('admin')).setCookie).toMatch(/; Secure; HttpOnly; SameSite=lax/i);
    for (const path of ['/', '/admin/sign-in', '/api/v1/health', '/missing']) {
      expect((await portal.get(path)).headers, path).toMatchObject({
        'x-content-type-options': 'nosniff',
        'x-frame-options': 'SAMEORIGIN',
        'referrer-policy': 'strict-origin-when-cross-origin',
        'strict-transport-security': 'max-age=31536000',
      });
    }
  });
});

describe('an invitation', () => {
  test('is mailed with the configured address, whatever the Host header says', async () => {
    const { id } = await portal.api('POST', '/users', { login: 'mailed', name: 'Mailed', email: 'mailed@example.org' });
    const headers = { host: 'forged.test', 'x-forwarded-host': 'forged.test', authorization: `Bearer ${TOKEN}` };
    const response = await new Promise((resolve) =>
      request(`${portal.origin}/api/v1/users/${id}/links`, { method: 'POST', headers }, resolve).end(),
    );
    expect(JSON.parse((await response.toArray()).join(''))).toEqual({
      mailedTo: 'mailed@example.org',
      expiresAt: expect.any(String),
    });
    await expect.poll(() => mailbox.mails).toHaveLength(1);
    const text = mailbox.mails[0].replaceAll('=\r\n', '').replaceAll('=3D', '=');
    expect(text).not.toContain('forged');
    expect(await works(new RegExp(`${BASE}/admin/password\\S+`).exec(text)[0])).toBe(true);
  });

  test('ends when it expires, is replaced, or its user is disabled', async () => {
    const { id } = await portal.api('POST', '/users', { login: 'shown', name: 'Has no mail address' });
    for (const end of [
      () => query(portal.env.DATABASE_URL, 'UPDATE "AccountLink" SET "expiresAt" = now()'),
      () => portal.api('POST', `/users/${id}/links`, {}),
      () => portal.api('PATCH', `/users/${id}`, { isDisabled: true }),
    ]) {
      const { url } = await portal.api('POST', `/users/${id}/links`, {});
      expect(await works(url)).toBe(true);
      await end();
      expect(await works(url)).toBe(false);
    }
  });
});

describe('a new password', () => {
  /** Sends the form that has these inputs, as a browser without JavaScript does. Returns where it leads. */
  async function send(path, values, headers = {}) {
    const { html } = await portal.get(path, headers);
    const form = html.split('<form').find((each) => each.includes(`name="${Object.keys(values)[0]}"`));
    const body = new FormData();
    for (const [, name, value = ''] of form.matchAll(/<input type="hidden" name="([^"]+)"(?: value="([^"]*)")?/g)) {
      body.append(name, decodeHTML(value));
    }
    for (const [name, value] of Object.entries(values)) body.append(name, value);
    const encoded = new Response(body);
    const bytes = Buffer.from(await encoded.arrayBuffer());
    const options = { method: 'POST', headers: { ...headers, 'content-type': encoded.headers.get('content-type') } };
    const response = await new Promise((resolve) => request(portal.origin + path, options, resolve).end(bytes));
    await response.toArray();
    return response.headers.location;
  }

  async function linkMailedTo(address) {
    const findMail = () => mailbox.mails.find((mail) => mail.includes(`To: ${address}`));
    await expect.poll(findMail).toBeDefined();
    const text = findMail().replaceAll('=\r\n', '').replaceAll('=3D', '=');
    return new URL(/https\S+\/admin\/password\S+/.exec(text)[0]);
  }

  test('that was asked for on the way to an intranet page ends on that page', async () => {
    await portal.addUser('forgetful', [], { email: 'forgetful@example.org' });
    const { html } = await portal.follow('/intranet/handbook');
    const resetPath = /href="(\/admin\/reset[^"]*)"/.exec(html)[1];
    await send(resetPath, { login: 'forgetful@example.org' }, { host: 'forged.test' });
    const link = await linkMailedTo('forgetful@example.org');
    expect(link.origin).toBe(BASE);
    expect(await send(link.pathname + link.search, { password: 'a new password' })).toBe('/intranet/handbook');
    expect(await isSignedIn(await portal.signIn('Forgetful@example.org', 'a new password'))).toBe(true);
  });

  test('is chosen on the host of the website that the page belongs to', async () => {
    const root = await portal.api('POST', '/channels', { name: 'Staff' });
    await portal.api('POST', '/websites', { name: 'Staff', rootChannelId: root.id, hosts: ['staff.example.org'] });
    await portal.addUser('elsewhere', [], { email: 'elsewhere@example.org' });
    await send('/admin/reset?lumReturn=%2Frota', { login: 'elsewhere' }, { host: 'staff.example.org:81' });
    const link = await linkMailedTo('elsewhere@example.org');
    expect([link.origin, link.searchParams.get('lumReturn')]).toEqual(['https://staff.example.org', '/rota']);
  });

  test('is said to be saved, also when signing in with it is refused', async () => {
    const { cookie } = await portal.addUser('unlucky');
    const lockOut = `INSERT INTO "Throttle" VALUES ('address 192.0.2.99', 50, now() + interval '1 hour')`;
    await query(portal.env.DATABASE_URL, lockOut);
    const passwords = { currentPassword: PASSWORD, password: 'a new password' };
    const location = await send('/admin/account', passwords, { cookie, 'x-forwarded-for': '192.0.2.99' });
    const { html } = await portal.follow(location);
    expect(html).toContain('Your new password is saved.');
    expect(html).toContain('too many attempts');
  });
});

test('`portico user` creates, resets and issues tokens', async () => {
  const user = (...args) => portico(['user', ...args], portal.env);
  const created = await user('create', 'Robot', '--group', 'intranet editors');
  expect(created.output).toContain('Created robot, in Intranet editors.');
  expect(await works(/https\S+/.exec(created.output)[0])).toBe(true);
  const reset = launch(['user', 'reset', 'robot', '--password-stdin'], portal.env);
  reset.child.stdin.end('piped password\r\n');
  expect(await reset.exited).toBe(0);
  expect(await isSignedIn(await portal.signIn('robot', 'piped password'))).toBe(true);
  expect(
    (await portal.call('GET', '/account', undefined, (await user('token', 'robot')).output.trim())).body.login,
  ).toBe('robot');
  expect(await user('reset', 'robbot')).toEqual({
    code: 1,
    output: 'portico: There is no user "robbot". Did you mean "robot"?\n',
  });
});

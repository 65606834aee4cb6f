import { expect, test } from 'vitest';
import { basic, cookieClient } from '../support/cookie-client';
import { useWarmPortal } from '../support/fixtures';
import { portico, temporaryFolder } from '../support/processes';

const portal = useWarmPortal(
  { PORTICO_HANDSHAKE: 'echo, basic' },
  {
    'config/handshake/echo.js': `const ask = (note) => ({ headers: { 'www-authenticate': 'Echo ' + note }, note });
      export default {
        oncePerSession: false,
        requestAuthentication: () => ask('first'),
        doAuthentication({ headers }, note) {
          if (headers.get('x-echo') !== note) return undefined;
          return note === 'first' ? { challenge: ask('second') } : { user: { login: headers.get('x-login') } };
        },
      };`,
  },
);

/** What each request of one new browser session gets: a challenge's scheme and note, or where it is sent. */
async function dialogue(...requests) {
  const ask = cookieClient(portal);
  const steps = [];
  for (const headers of requests) {
    const answer = await ask('/lumis/login/intranet/handbook', headers);
    steps.push(
      answer.status === 401
        ? answer.headers['www-authenticate'].replace(/ realm.*/, '')
        : answer.locations[0].split('?')[0],
    );
  }
  return { steps, isSignedIn: (await ask('/intranet')).status === 200 };
}

const LOGIN_PAGE = '/intranet/sign-in';
const echo = (login) => [{}, { 'x-echo': 'first' }, { 'x-echo': 'second', 'x-login': login }];

test('a handshake continues over several requests, and ends in a session', async () => {
  expect(await dialogue(...echo('Newcomer'))).toEqual({
    steps: ['Echo first', 'Echo second', '/intranet/handbook'],
    isSignedIn: true,
  });
  expect((await portal.api('GET', '/users?login=newcomer')).items).toMatchObject([{ source: 'directory' }]);
});

test('a step cannot be skipped, and no handshake takes over a local account', async () => {
  expect(await dialogue(echo('x')[2], echo('x')[2])).toEqual({ steps: ['Echo first', 'Basic'], isSignedIn: false });
  expect(await dialogue(...echo('admin'))).toEqual({
    steps: ['Echo first', 'Echo second', LOGIN_PAGE],
    isSignedIn: false,
  });
});

test('one that fails gives way to the next and then to the login page, and is tried again only if it asks to be', async () => {
  const { steps } = await dialogue({}, {}, {}, {}, {});
  expect(steps).toEqual(['Echo first', 'Basic', LOGIN_PAGE, 'Echo first', LOGIN_PAGE]);
});

test('Basic gives three tries at a password, which may hold colons and accents', async () => {
  await portal.api('POST', '/users', { login: 'zoë', name: 'Accented', password: 'pão:de:açúcar' });
  const wrong = basic('zoë', 'wrong');
  const right = basic('zoë', 'pão:de:açúcar');
  expect(await dialogue({}, {}, wrong, right)).toEqual({
    steps: ['Echo first', 'Basic', 'Basic', '/intranet/handbook'],
    isSignedIn: true,
  });
  expect((await dialogue({}, {}, wrong, wrong, wrong)).steps.slice(2)).toEqual(['Basic', 'Basic', LOGIN_PAGE]);
});

test('public pages ask for nothing, and cookies are Secure only behind TLS', async () => {
  expect((await portal.get('/news')).headers).not.toHaveProperty('set-cookie');
  const cookieFor = async (headers) => (await portal.get('/lumis/login', headers)).headers['set-cookie'][0];
  expect(await cookieFor({})).not.toMatch(/Secure|Expires|Max-Age/i);
  expect(await cookieFor({ 'x-forwarded-proto': 'https' })).toMatch(/Secure/);
});

test.each([
  [{ PORTICO_HANDSHAKE: 'negotiate', KERBEROS_REALM: 'EXAMPLE.TEST' }, /needs the kerberos package.*npm install/],
  [{ PORTICO_HANDSHAKE: 'ntlm' }, /no config\/handshake\/ntlm.js/],
  [{ LDAP_URL: 'ldap://127.0.0.1' }, /LDAP_BASE_DN must be set/],
])('%j stops the start with its reason', async (env, message) => {
  const { code, output } = await portico(['start'], {
    ...env,
    PORTICO_DATA: temporaryFolder(),
    PORT: portal.env.PORT,
    HOST: '127.0.0.2',
  });
  expect([code, output]).toEqual([1, expect.stringMatching(message)]);
});

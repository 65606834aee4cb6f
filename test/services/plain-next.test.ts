import { afterAll, beforeAll, expect, test } from 'vitest';
import { beaconPath, occurrencesOf, PAGE_VIEW } from '../support/beacons';
import { usePortal } from '../support/fixtures';
import { freePort, launch } from '../support/processes';
import { RunningPortal } from '../support/running-portal';

const APP = 'https://app.example.org';
const host = usePortal({ AUTH_SECRET: 'for the tests', PORTICO_CORS_ORIGINS: APP });
const plain = new RunningPortal();

beforeAll(async () => {
  plain.env = { ...host.env, PORT: String(await freePort()), NEXT_TELEMETRY_DISABLED: '1' };
  plain.origin = `http://localhost:${plain.env.PORT}`;
  plain.process = launch(['start', '-H', 'localhost'], plain.env, [
    process.execPath,
    'node_modules/next/dist/bin/next',
  ]);
  await plain.process.until(/Ready/);
});
afterAll(() => plain.stop());

test('plain `next start` on a shared database caches pages, and follows another server’s writes', async () => {
  const news = () => fetch(`${plain.origin}/news`);
  await expect.poll(async () => (await news()).headers.get('x-nextjs-cache')).toBe('HIT');
  await host.publish('From the other server');
  await expect.poll(async () => (await news()).text()).toContain('From the other server');
});

test('plain `next start` refuses a signed-in person a page that is not theirs', async () => {
  const { channel } = await host.addSection('Board');
  await host.allow(channel, {}, false);
  const { cookie } = await host.addUser('clerk');
  const response = await fetch(`${plain.origin}/board`, { headers: { cookie } });
  expect(response.status).toBe(403);
  expect(await response.text()).toContain('You do not have access');
});

test('plain `next start` sends no internal header', async () => {
  const { status, headers } = await fetch(`${plain.origin}/search?q=${'a'.repeat(14_000)}&lumParams=q`);
  expect([status, headers.get('x-middleware-rewrite')]).toEqual([200, null]);
});

test('with or without the Node host, a first visit alone goes to its language, and the root stays cached', async () => {
  const [{ rootChannelId }] = (await host.api('GET', '/websites')).items;
  await host.api('PATCH', `/channels/${rootChannelId}`, { properties: { languageFromBrowser: 'true' } });
  const browser = {
    'accept-language': 'pt-PT,en;q=0.5',
    'user-agent': 'Mozilla/5.0 (X11; Linux) Gecko/20100101 Firefox/140.0',
  };
  for (const { origin } of [host, plain]) {
    const visit = (path, more) => fetch(origin + path, { redirect: 'manual', headers: { ...browser, ...more } });
    const inEnglish = () => visit('/', { 'accept-language': 'en' });
    await expect.poll(async () => (await inEnglish()).headers.get('x-nextjs-cache')).toBe('HIT');
    const { status, headers } = await visit('/?utm_source=mail');
    expect([status, headers.get('cache-control')]).toEqual([307, 'private, no-store']);
    expect(new URL(headers.get('location'), origin).href).toBe(`${origin}/pt-br?utm_source=mail`);

    const [cookie] = headers.get('set-cookie').split(';');
    const chosen = await visit('/', { referer: `${origin}/pt-br` });
    expect([chosen.status, chosen.headers.get('set-cookie')]).toEqual([200, headers.get('set-cookie')]);
    for (const other of [visit('/', { cookie }), visit('/', { 'user-agent': 'Googlebot/2.1' }), inEnglish()]) {
      const answer = await other;
      expect([answer.status, answer.headers.get('x-nextjs-cache'), answer.headers.get('set-cookie')]).toEqual([
        200,
        'HIT',
        null,
      ]);
    }
  }
});

test('without the Node host too, the API answers a named origin, its preflight and its ETag', async () => {
  const ask = (method, more) =>
    plain.fetch('/api/v1/site/resolve?path=/news', { method, headers: { origin: APP, ...more } });
  const first = await ask('GET');
  const answers = [first, await ask('GET', { 'if-none-match': first.headers.get('etag') }), await ask('OPTIONS')];
  expect(answers.map(({ status }) => status)).toEqual([200, 304, 204]);
  for (const { headers } of answers) {
    expect(headers.get('access-control-allow-origin')).toBe(APP);
    expect(headers.get('vary')).toContain('Origin');
  }
});

// Last, because it stops the server.
test('without the Node host, a beacon is stored in after(), which a stopping server waits for', async () => {
  const { status } = await fetch(plain.origin + beaconPath(PAGE_VIEW), { method: 'POST', body: '{}' });
  await plain.stop('SIGTERM');
  expect([status, (await occurrencesOf(host, PAGE_VIEW)).length]).toEqual([204, 1]);
});

import { afterAll, beforeAll, expect, test } from 'vitest';
import { beaconPath, occurrencesOf, PAGE_VIEW } from '../support/beacons';
import { usePortal } from '../support/fixtures';
import { freePort, launch } from '../support/processes';
import { RunningPortal } from '../support/running-portal';

const host = usePortal({ AUTH_SECRET: 'for the tests' });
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

// Last, because it stops the server.
test('without the Node host, a beacon is stored in after(), which a stopping server waits for', async () => {
  const { status } = await fetch(plain.origin + beaconPath(PAGE_VIEW), { method: 'POST', body: '{}' });
  await plain.stop('SIGTERM');
  expect([status, (await occurrencesOf(host, PAGE_VIEW)).length]).toEqual([204, 1]);
});

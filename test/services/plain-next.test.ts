import { afterAll, beforeAll, expect, test } from 'vitest';
import { usePortal } from '../support/fixtures';
import { freePort, launch } from '../support/processes';
import { RunningPortal } from '../support/running-portal';

const host = usePortal();
const plain = new RunningPortal();

beforeAll(async () => {
  plain.env = {
    ...host.env,
    PORT: String(await freePort()),
    AUTH_SECRET: 'for the tests',
    NEXT_TELEMETRY_DISABLED: '1',
  };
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

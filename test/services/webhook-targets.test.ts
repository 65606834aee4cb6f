import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { usePortal } from '../support/fixtures';

const portal = usePortal({ PORTICO_WEBHOOK_TARGETS: 'public' });

test('confined to public addresses, a webhook reaches a local receiver neither by its address nor by its name', async () => {
  let connections = 0;
  const receiver = createServer().on('connection', () => {
    connections++;
  });
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => receiver.close());
  const add = (host) =>
    portal.call('POST', '/webhooks', { url: `http://${host}:${receiver.address().port}`, events: ['token'] });
  expect((await add('127.0.0.1')).body.error.fields.url).toContain('PORTICO_WEBHOOK_TARGETS');

  const { id } = (await add('localhost')).body;
  await portal.api('POST', `/webhooks/${id}/deliveries`, {});
  await expect
    .poll(async () => (await portal.api('GET', '/jobs')).items[0])
    .toMatchObject({ state: 'failed', attempts: 1, failure: expect.stringContaining('PORTICO_WEBHOOK_TARGETS') });
  expect((await portal.api('GET', '/webhooks')).items[0].failure).toContain('PORTICO_WEBHOOK_TARGETS');
  expect(connections).toBe(0);
});

import { expect, test, vi } from 'vitest';
import { isFinalFailure } from '@/lib/base/platform';
import { lookUpAllowed, refusalOfHost } from './webhook-target';

// The rule alone is asked. Nothing here opens a connection.
const hostOf = (written) => new URL(`http://${written}/`).hostname;

test.each([
  '169.254.0.1',
  '169.254.169.254',
  '2852039166',
  '0xa9.0xfe.0xa9.0xfe',
  '[fe80::1]',
  '[::ffff:169.254.169.254]',
  '[64:ff9b::a9fe:a9fe]',
  '[2002:a9fe:a9fe::]',
  '[fd00:ec2::254]',
  '100.100.100.200',
])('%s is refused whatever the setting', (written) => {
  for (const targets of ['any', 'public']) {
    expect(refusalOfHost(hostOf(written), targets)?.code).toBe('webhook_target_link_local');
  }
});

test.each([
  '127.0.0.1',
  '0.0.0.0',
  '10.0.0.1',
  '172.16.0.1',
  '192.168.0.1',
  '100.64.0.1',
  '[::1]',
  '[::]',
  '[fd12::1]',
  '[::ffff:10.0.0.1]',
])('%s is refused only where webhooks are confined', (written) => {
  expect(refusalOfHost(hostOf(written), 'any')).toBeUndefined();
  expect(refusalOfHost(hostOf(written), 'public')?.code).toBe('webhook_target_private');
});

test.each(['93.184.215.14', '[2606:2800:21f:cb07::1]', '[64:ff9b::5db8:d70e]', 'example.org'])(
  '%s is allowed',
  (written) => {
    expect(refusalOfHost(hostOf(written), 'public')).toBeUndefined();
  },
);

test('a name is judged by its addresses', async () => {
  const lookUp = () =>
    new Promise((resolve) => lookUpAllowed('localhost', { family: 4 }, (...found) => resolve(found)));
  expect(await lookUp()).toEqual([null, '127.0.0.1', 4]);
  vi.stubEnv('PORTICO_WEBHOOK_TARGETS', 'public');
  const [refusal] = await lookUp();
  expect([isFinalFailure(refusal), refusal.message]).toEqual([true, expect.stringContaining('127.0.0.1')]);
});

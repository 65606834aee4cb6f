import { SMTPServer } from 'smtp-server';
import { afterAll, expect, test } from 'vitest';
import { formatMessage } from '@/lib/base/language';
import { run } from '@/lib/entry/portal';
import { checkAccountLink } from '@/lib/model/access';
import { useInProcessPortal } from '../support/in-process-portal';
import { freePort } from '../support/processes';

const port = await freePort();
const server = new SMTPServer({
  authOptional: true,
  disabledCommands: ['STARTTLS'],
  disableReverseLookup: true,
  onRcptTo: ({ address }, _session, done) => done(address.startsWith('refused') ? new Error('No such mailbox') : null),
  onData: (stream, _session, done) => stream.on('end', done).resume(),
});
server.listen(port, '127.0.0.1');
afterAll(() => server.close());

const portal = useInProcessPortal({ SMTP_URL: `smtp://127.0.0.1:${port}` });

async function deliveryOf({ id }) {
  await portal.api('POST', `/users/${id}/links`, {});
  const read = () => portal.api('GET', `/users/${id}/links/delivery`);
  await expect.poll(async () => (await read()).state, { timeout: 15_000 }).not.toBe('sending');
  return read();
}

test('an invitation or a reset link that the mail server refuses gives the failure, and a link that works', async () => {
  const invited = await portal.api('POST', '/users', { login: 'new', name: 'New', email: 'refused@example.org' });
  const forgetful = await portal.addUser('forgetful', [], { email: 'refused-too@example.org' });
  for (const user of [invited, forgetful]) {
    const { state, failureReason, url } = await deliveryOf(user);
    expect([state, formatMessage(failureReason)]).toEqual(['failed', expect.stringContaining('No such mailbox')]);
    expect(await run(checkAccountLink, { key: new URL(url).searchParams.get('key') })).toBe(user.login);
  }
});

test('a link that was mailed is not shown', async () => {
  expect(await deliveryOf(await portal.addUser('reached', [], { email: 'reached@example.org' }))).toEqual({
    state: 'done',
  });
});

test('the directory is not offered where none is set up', async () => {
  expect(await portal.api('GET', '/user-sources')).toEqual({ sources: ['local'] });
});

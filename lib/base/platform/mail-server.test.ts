import { expect, test, vi } from 'vitest';
import { useMailbox } from '@/test/support/mailbox';
import { explainMailFailure, handOverMail, mailSender } from './mail-server';
import { readSettings } from './settings';

const mailbox = await useMailbox();

test.each([
  [{ PORTICO_BASE_URL: 'https://www.example.org' }, 'noreply@example.org'],
  [{ PORTICO_BASE_URL: 'https://intranet.example.org:8443' }, 'noreply@intranet.example.org'],
  [{ PORTICO_BASE_URL: 'https://www.example' }, 'noreply@www.example'],
  [{ PORTICO_BASE_URL: 'http://[::1]:3000' }, 'noreply@localhost'],
  [{}, 'noreply@localhost'],
  [{ PORTICO_BASE_URL: 'https://example.org', PORTICO_MAIL_FROM: 'Web <web@example.net>' }, 'Web <web@example.net>'],
])('with %j mail comes from %s', (env, sender) => expect(mailSender(readSettings(env))).toBe(sender));

test('a password that breaks SMTP_URL is refused with the remedy, and not shown', () => {
  expect(() => readSettings({ SMTP_URL: 'smtp://me:hunter#2@example.org:587' })).toThrow(
    /^SMTP_URL must be (?!.*hunter).*%23/,
  );
});

test('with requireTLS, a server without it gets no mail, and the reason is TLS', async () => {
  vi.stubEnv('SMTP_URL', `${mailbox.url}?requireTLS=true`);
  const outcome = await handOverMail({ to: ['a@example.org'], subject: 'A', text: 'A' }).catch(explainMailFailure);
  expect([outcome, mailbox.mails]).toEqual([expect.objectContaining({ code: 'mail_tls_refused' }), []]);
});

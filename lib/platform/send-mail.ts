import { z } from 'zod';
import { defineOperation } from './operation';
import { readSettings } from './settings';

/** Run as a job, so that a mail server which is down delays the mail and loses nothing. */
export const sendMail = defineOperation({
  name: 'mail:send',
  summary: 'Send a plain-text mail',
  permission: 'SYSTEM',
  kind: 'read',
  input: z.object({ to: z.array(z.string()), replyTo: z.string().optional(), subject: z.string(), text: z.string() }),
  async handler(_context, message) {
    const { smtpUrl, mailFrom } = readSettings();
    if (!smtpUrl) throw new Error('SMTP_URL is no longer set.');
    const { createTransport } = await import('nodemailer');
    await createTransport(smtpUrl).sendMail({ ...message, from: mailFrom ?? message.to[0] });
  },
});

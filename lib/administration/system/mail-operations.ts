import { z } from 'zod';
import { formatMessage, translator } from '@/lib/base/language';
import {
  defineOperation,
  explainMailFailure,
  handOverMail,
  listInput,
  listOutput,
  mailSender,
  messageSchema,
  readSettings,
  toList,
  zodMessage,
} from '@/lib/base/platform';
import { JOB_STATE, jobSchema } from './job-state';
import { countUnsentMail, UNSENT_MAIL } from './unsent-mail';

/** Without its text, which may hold a link that sets a password. */
const unsentSchema = jobSchema.omit({ operation: true }).extend({
  to: z.array(z.string()),
  subject: z.string(),
  triedAt: z.iso.datetime(),
});

export const getMailSettings = defineOperation({
  name: 'mail:settings',
  summary: 'Tell which server mail goes through, and whom it comes from',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/mail' },
  input: z.object({}),
  output: z.object({ server: z.string().nullable(), sender: z.string() }),
  handler() {
    const { smtpUrl } = readSettings();
    return Promise.resolve({ server: smtpUrl ? new URL(smtpUrl).host : null, sender: mailSender() });
  },
});

export const listUnsentMail = defineOperation({
  name: 'mail:unsent',
  summary: 'List the mail that could not be sent, newest first. Each is a job, which can be retried or given up',
  permission: 'MANAGE_PORTAL',
  kind: 'read',
  route: { method: 'GET', path: '/mail/unsent' },
  input: z.object(listInput),
  output: listOutput(unsentSchema),
  async handler({ db }, window) {
    const items = await db.$queryRaw<z.infer<typeof unsentSchema>[]>`
      SELECT j.id::text, payload->'to' AS "to", payload->>'subject' AS subject, updated_at AS "triedAt",
        run_at AS "runAt", attempts::int, last_error AS failure, ${JOB_STATE} AS state
      ${UNSENT_MAIL} ORDER BY j.id DESC OFFSET ${window.cursor} LIMIT ${window.limit}`;
    return toList(items, await countUnsentMail(db), window);
  },
});

export const sendTestMail = defineOperation({
  name: 'mail:test',
  summary: 'Send a test message now, and return what the mail server answered',
  permission: 'MANAGE_PORTAL',
  kind: 'task',
  route: { method: 'POST', path: '/mail/tests' },
  input: z.strictObject({
    to: z.email({ pattern: z.regexes.html5Email, error: zodMessage('not_an_email_address') }).max(320),
    language: z.string().max(10).default('en_US'),
  }),
  output: z.object({ isSent: z.boolean(), answer: z.string(), failureReason: messageSchema.optional() }),
  async handler(_context, { to, language }) {
    const t = translator(language);
    const text = t('If you can read this, mail from {0} arrives.', readSettings().address);
    try {
      const { response } = await handOverMail({ to: [to], subject: t('A test message'), text: `${text}\n` });
      return { isSent: true, answer: response };
    } catch (error) {
      const failureReason = explainMailFailure(error);
      return { isSent: false, answer: formatMessage(failureReason), failureReason };
    }
  },
});

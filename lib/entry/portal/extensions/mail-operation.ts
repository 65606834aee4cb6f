import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  defineOperation,
  idSchema,
  PorticoError,
  queueMail,
  readSettings,
  sharedRateLimiter,
} from '@/lib/base/platform';

const MAX_RECIPIENTS = 20;
const MAX_SUBJECT_LENGTH = 200;
const MAX_TEXT_LENGTH = 100_000;
const MAX_AN_HOUR = 500;
const HOUR_SECONDS = 3600;

/** Bare, so that it can hold neither a second address nor a header. */
const address = z.email().max(254);

/** A subject often quotes a visitor, whose line break should not refuse their form. */
const toOneLine = (text: string): string =>
  text
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, MAX_SUBJECT_LENGTH)
    .toWellFormed();

export const sendExtensionMail = defineOperation({
  name: 'extensions:mail',
  summary: 'Queue a mail that an extension of a service instance has written',
  permission: 'VIEW',
  on: ({ serviceInstanceId }) => serviceInstanceId,
  kind: 'write',
  excludes: 'instance',
  input: z.strictObject({
    serviceInstanceId: idSchema,
    to: z.array(address).min(1).max(MAX_RECIPIENTS),
    replyTo: address.optional(),
    subject: z.string().overwrite(toOneLine),
    text: z.string().max(MAX_TEXT_LENGTH),
  }),
  async handler({ db }, { serviceInstanceId, ...mail }): Promise<void> {
    if (!readSettings().smtpUrl) throw conflict(message('mail_not_set_up'));
    // In the transaction, so that forms which are refused use nothing up.
    const count = await sharedRateLimiter(HOUR_SECONDS, db).count(`extension mail ${serviceInstanceId}`);
    if (count > MAX_AN_HOUR) throw new PorticoError(429, message('too_much_mail', { max: MAX_AN_HOUR }));
    await queueMail(db, mail);
  },
});

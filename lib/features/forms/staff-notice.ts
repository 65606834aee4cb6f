import { type Db, queueMail, readSettings } from '@/lib/base/platform';
import { answerHref } from '@/lib/base/routing';
import { fieldValue } from '@/lib/definitions/fields';
import { answerTexts, holds } from '@/lib/definitions/rules';
import { allParagraphs } from './answer-lines';
import type { OpenAnswer } from './open-answer';
import { addressIn } from './visitor-mail';

/** One mail to all whose notice applies, in the website's first language. A reply goes to the visitor. */
export async function mailNotice(db: Db, { form, answer, fields }: OpenAnswer, alsoTo: string[]): Promise<void> {
  const { smtpUrl, address } = readSettings();
  const answerOf = (fieldId: string): string[] => answerTexts(fieldValue(fields, fieldId));
  const notices = form.notices.filter(({ conditions }) => conditions.every((condition) => holds(condition, answerOf)));
  const to = [...new Set([...notices.flatMap((notice) => notice.to), ...alsoTo])];
  if (!smtpUrl || to.length === 0) return;
  const localize = (key: string): string => form.localize(key, form.defaultLocale);
  const paragraphs = [
    ...(answer.registration === 'waiting' ? [localize('STR_NOTICE_WAITING')] : []),
    ...(await allParagraphs(db, form, fields, form.defaultLocale)),
    `${localize('STR_OPEN')}: ${address}${answerHref(form.instance.id, answer.id)}`,
  ];
  await queueMail(db, {
    to,
    replyTo: addressIn(form, fields),
    subject: localize('STR_NOTICE_SUBJECT').replace('{0}', () => form.instance.name),
    text: `${paragraphs.join('\n\n')}\n`,
  });
}

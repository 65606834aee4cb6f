// Mail to the address in an answer. Anyone can type a stranger's, so it holds none of their words, and it is rationed.
import { z } from 'zod';
import {
  type Answer,
  type Db,
  defineOperation,
  enqueueJobs,
  idFrom,
  idSchema,
  log,
  queueMail,
  readSettings,
  sharedRateLimiter,
} from '@/lib/base/platform';
import { asText, type Fields, fieldValue } from '@/lib/definitions/fields';
import { choiceParagraphs } from './answer-lines';
import { issueCancelLink, siteOriginOf } from './cancel-links';
import { findAnswer, type OpenAnswer } from './open-answer';
import type { Form } from './open-form';
import { registrationSchema } from './statuses';

/** For one mailbox, from all forms. Receipts and news of a place are counted apart. */
const RATIONS = [
  { seconds: 3600, max: 5 },
  { seconds: 86_400, max: 15 },
];

/** Without the characters that would make part of it a name, a comment or a second address. */
const BARE_ADDRESS = /^[^\s@,;:<>()"\\[\]]+@[^\s@,;:<>()"\\[\]]+$/;

type Status = z.infer<typeof registrationSchema>;

export const STATUS_TEXTS: Record<Status, string> = {
  confirmed: 'STR_REGISTRATION_CONFIRMED',
  waiting: 'STR_REGISTRATION_WAITING',
  cancelled: 'STR_REGISTRATION_CANCELLED',
};

/** The receipt's or, without one, the first that the form asks for. */
export function addressIn({ receipt, source }: Form, fields: Fields): string | undefined {
  const fieldId = receipt?.emailFieldId ?? source.allFields.find(({ type }) => type.control === 'lum_inputEmail')?.id;
  const address = asText(fieldValue(fields, fieldId ?? ''));
  return BARE_ADDRESS.test(address) ? address : undefined;
}

/** Providers deliver `A.B+c@` to `ab@`, so those are one mailbox. */
function mailboxOf(address: string): string {
  const [name = '', domain = ''] = address.normalize('NFKC').toLowerCase().split('@');
  return idFrom(`${name.replace(/\+.*|\./g, '')}@${domain}`);
}

async function takeRation(db: Db, kind: string, address: string): Promise<boolean> {
  for (const { seconds, max } of RATIONS) {
    const count = await sharedRateLimiter(seconds, db).count(`${kind} ${seconds} ${mailboxOf(address)}`);
    if (count > max) return false;
  }
  return true;
}

async function cancelParagraph(db: Db, form: Form, { id, locale, registration }: Answer): Promise<string | undefined> {
  if (!registration || registration === 'cancelled') return undefined;
  const path = await issueCancelLink(db, id);
  return `${form.localize('STR_CANCEL_BY_LINK', locale)}\n${siteOriginOf(form)}${path}`;
}

async function mailVisitor(
  db: Db,
  { form, answer, fields }: OpenAnswer,
  { kind, subject, paragraphs }: { kind: 'receipt' | 'status'; subject: string; paragraphs: (string | undefined)[] },
): Promise<void> {
  const address = addressIn(form, fields);
  if (!address || !readSettings().smtpUrl) return;
  if (!(await takeRation(db, kind, address))) {
    log().warn({ answer: answer.id, kind }, 'A mail was not sent, because its address has had too many');
    return;
  }
  const all = [...paragraphs, await cancelParagraph(db, form, answer)];
  await queueMail(db, { to: [address], subject, text: `${all.filter(Boolean).join('\n\n')}\n` });
}

function statusSubject(form: Form, status: Status, locale: string): string {
  return `${form.localize(form.service.name, locale)}: ${form.localize(`${STATUS_TEXTS[status]}_SUBJECT`, locale)}`;
}

/** Someone who only waits does not get the staff's words, which may well say "See you there". */
export async function mailReceipt(db: Db, opened: OpenAnswer): Promise<void> {
  const { form, answer, fields } = opened;
  const { locale, registration } = answer;
  if (!form.receipt) return;
  const localize = (key: string): string => form.localize(key, locale);
  const own = registration === 'waiting' ? undefined : form.receipt;
  const usualSubject = registration ? statusSubject(form, registration, locale) : localize(form.service.name);
  const status = registration ? localize(STATUS_TEXTS[registration]) : undefined;
  const opening = own?.text ? [localize(own.text), status] : [status ?? localize('STR_ANSWER_RECEIVED')];
  await mailVisitor(db, opened, {
    kind: 'receipt',
    subject: own?.subject ? localize(own.subject) : usualSubject,
    paragraphs: [...opening, ...choiceParagraphs(form, fields, locale)],
  });
}

/** A job, so that nobody is told of a place by a write that goes on to delete their answer too. */
export const mailStatus = defineOperation({
  name: 'answers:mail',
  summary: 'Tell a person that their registration has changed',
  permission: 'SYSTEM',
  kind: 'write',
  excludes: 'nothing',
  input: z.object({ id: idSchema, status: registrationSchema }),
  async handler({ db }, { id, status }) {
    const opened = await findAnswer(db, id);
    if (opened?.answer.registration !== status) return;
    const { form, answer } = opened;
    const localize = (key?: string): string | undefined => key && form.localize(key, answer.locale);
    const keys = status === 'confirmed' ? ['STR_REGISTRATION_PROMOTED', form.receipt?.text] : [STATUS_TEXTS[status]];
    const subject = statusSubject(form, status, answer.locale);
    await mailVisitor(db, opened, { kind: 'status', subject, paragraphs: keys.map(localize) });
  },
});

export async function queueStatusMails(db: Db, ids: string[], status: Status): Promise<void> {
  if (!readSettings().smtpUrl) return;
  const runAt = new Date();
  await enqueueJobs(
    db,
    ids.map((id) => ({ operation: mailStatus, input: { id, status }, runAt, key: `registration:${id}` })),
  );
}

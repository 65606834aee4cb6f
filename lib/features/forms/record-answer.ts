// The two halves of a post: before its row is written, and after. The lock of the form's instance spans both.
import { plainText } from '@/lib/base/language';
import { type Answer, conflict, type Context, invalid } from '@/lib/base/platform';
import type { Item } from '@/lib/model/content';
import { availabilityOf, describeAvailability } from './availability';
import { issueCancelLink } from './cancel-links';
import type { OpenAnswer } from './open-answer';
import type { Form } from './open-form';
import { hasOtherEntry, personKeyOf } from './persons';
import { freePlaces, placesChange } from './places';
import { questionOf, storeQuestions } from './questions';
import { settlePlaces } from './settle-places';
import { mailNotice } from './staff-notice';
import { mailReceipt, STATUS_TEXTS } from './visitor-mail';

export interface Admission {
  form: Form;
  /** The visitor's. */
  locale: string;
  registration: Answer['registration'];
}

export interface AnswerOutcome {
  /** For someone who has no place. It stands in for the form's own message or page, which may promise one. */
  caveat?: string;
  link?: { href: string; text: string };
}

/** Refuses the post if the form is not open, or is full. */
export async function admitAnswer(context: Context, form: Form, locale: string): Promise<Admission> {
  if (!form.registration) return { form, locale, registration: null };
  // Those who wait come before a newcomer, also where a changed file has raised the capacity.
  await settlePlaces(context, form);
  const availability = await availabilityOf(context.db, form);
  if (availability === 'open') return { form, locale, registration: 'confirmed' };
  if (availability === 'waitingList') return { form, locale, registration: 'waiting' };
  throw conflict(plainText(describeAvailability(form, availability, locale)));
}

/**
 * All that follows once an answer counts.
 * @param alsoTo further addresses for the notice to staff
 */
export async function followUp(context: Context, opened: OpenAnswer, alsoTo: string[] = []): Promise<void> {
  const { db } = context;
  const { form, answer } = opened;
  await mailReceipt(db, opened);
  await mailNotice(db, opened, alsoTo);
  const tookLastPlace = answer.registration === 'confirmed' && (await freePlaces(db, form)) === 0;
  await context.announce([
    { entity: 'admission', entityId: answer.id, action: 'received', isPublic: false },
    ...(tookLastPlace ? [placesChange(form)] : []),
  ]);
}

/** @param askedIds of the questions that the visitor was shown */
export async function recordAnswer(
  context: Context,
  { form, locale, registration }: Admission,
  { item, askedIds, doubt }: { item: Item; askedIds: string[]; doubt?: string },
): Promise<AnswerOutcome> {
  const { db } = context;
  const { id, fields } = item;
  const localize = (key: string): string => form.localize(key, locale);
  const personKey = personKeyOf(form, item);
  if (await hasOtherEntry(db, form, id, personKey)) {
    throw invalid({ [form.registration?.personFieldId ?? '']: plainText(localize('STR_REGISTERED_ALREADY')) });
  }
  const asked = form.source.allFields.filter((field) => askedIds.includes(field.id));
  const questions = asked.map((field) => questionOf(field, localize));
  const questionsId = await storeQuestions(db, questions);
  // `followAnswers` has made its row, as it does for answers that come any other way.
  const data = { locale, doubt, personKey, questionsId, registration: doubt ? null : registration };
  const answer = await db.answer.update({ where: { id }, data });
  if (doubt) return { caveat: registration ? localize('STR_REGISTRATION_SET_ASIDE') : undefined };

  await followUp(context, { form, answer, fields });
  if (!registration) return {};
  return {
    caveat: registration === 'waiting' ? localize(STATUS_TEXTS.waiting) : undefined,
    link: { href: await issueCancelLink(db, id), text: localize('STR_KEEP_CANCEL_LINK') },
  };
}

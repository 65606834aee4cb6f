import { DateTime } from 'luxon';
import { languageTag } from '@/lib/base/language';
import { type Db, recordLifetime, recordRead } from '@/lib/base/platform';
import { endOfDay, isDay } from '@/lib/definitions/fields';
import type { Form } from './open-form';
import { freePlaces } from './places';

const DAY_SECONDS = 86_400;

const NOTICES = {
  notYetOpen: 'STR_REGISTRATION_OPENS',
  closed: 'STR_REGISTRATION_CLOSED',
  full: 'STR_REGISTRATION_FULL',
  waitingList: 'STR_REGISTRATION_WAITING_LIST',
};

export type Availability = 'open' | keyof typeof NOTICES;

export const takesAnswers = (availability: Availability): boolean => ['open', 'waitingList'].includes(availability);

/** In milliseconds. A day without a time is open as a whole. */
export function openingHours({ registration, timeZone: zone }: Form): { opens: number; closes: number } {
  const { opensAt, closesAt } = registration ?? {};
  const end = closesAt && isDay(closesAt) ? endOfDay(closesAt, zone) : closesAt;
  return {
    opens: opensAt ? DateTime.fromISO(opensAt, { zone }).toMillis() : -Infinity,
    closes: end ? DateTime.fromISO(end, { zone }).toMillis() : Infinity,
  };
}

/** A page that asks stays cached only until the answer changes. */
export async function availabilityOf(db: Db, form: Form): Promise<Availability> {
  const now = Date.now();
  const { opens, closes } = openingHours(form);
  if (now >= closes) return 'closed';
  const next = now < opens ? opens : closes;
  if (Number.isFinite(next)) recordLifetime(Math.min(DAY_SECONDS, Math.floor((next - now) / 1000)));
  if (now < opens) return 'notYetOpen';
  recordRead('places', form.instance.id);
  if ((await freePlaces(db, form)) > 0) return 'open';
  return form.registration?.hasWaitingList ? 'waitingList' : 'full';
}

/** What a visitor is told about a form that is not simply open. */
export function describeAvailability(form: Form, availability: keyof typeof NOTICES, locale: string): string {
  const text = form.localize(NOTICES[availability], locale);
  if (availability !== 'notYetOpen') return text;
  const opens = DateTime.fromMillis(openingHours(form).opens, { zone: form.timeZone, locale: languageTag(locale) });
  const format = isDay(form.registration?.opensAt) ? DateTime.DATE_FULL : DateTime.DATETIME_FULL;
  return text.replace('{0}', () => opens.toLocaleString(format));
}

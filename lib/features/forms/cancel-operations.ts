import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Answer, conflict, type Context, type Db, defineOperation, idSchema } from '@/lib/base/platform';
import { answerOfToken } from './cancel-links';
import { findAnswer, instanceOfAnswer, type OpenAnswer, openAnswer } from './open-answer';
import { answerChange, placesChange, waitingIds } from './places';
import { settlePlaces } from './settle-places';
import { queueStatusMails } from './visitor-mail';

const byToken = z.object({ token: z.string() });

/** What the page of a cancel link shows. It holds nothing that the person wrote. */
export interface LinkedRegistration {
  formName: string;
  websiteName?: string;
  locale: string;
  status: NonNullable<Answer['registration']>;
  /** On the waiting list, from 1. */
  position?: number;
}

async function findByToken(db: Db, token: string): Promise<OpenAnswer | undefined> {
  const answer = await answerOfToken(db, token);
  return answer ? findAnswer(db, answer.id) : undefined;
}

async function cancel(context: Context, { form, answer: { id } }: OpenAnswer): Promise<void> {
  await context.db.answer.update({ where: { id }, data: { registration: 'cancelled' } });
  await context.announce([answerChange(form, id, 'cancelled'), placesChange(form)]);
  await settlePlaces(context, form);
}

export const readCancelLink = defineOperation({
  name: 'registrations:read-link',
  summary: 'Tell what a link for cancelling is for',
  permission: 'ANYONE',
  kind: 'read',
  input: byToken,
  async handler({ db }, { token }): Promise<LinkedRegistration | undefined> {
    const opened = await findByToken(db, token);
    if (!opened) return undefined;
    const { form, answer } = opened;
    const { id, locale, registration: status } = answer;
    if (!status) return undefined;
    const position = status === 'waiting' ? (await waitingIds(db, form)).indexOf(id) + 1 : undefined;
    const formName = form.localize(form.service.name, locale);
    return { formName, websiteName: form.website?.name, locale, status, position };
  },
});

export const cancelByLink = defineOperation({
  name: 'registrations:cancel-by-link',
  summary: 'Cancel the registration that a link is for',
  permission: 'ANYONE',
  kind: 'write',
  async excludes({ token }, { db }) {
    const answer = await answerOfToken(db, token);
    return answer ? [answer.serviceInstanceId] : 'nothing';
  },
  input: byToken,
  async handler(context, { token }) {
    const opened = await findByToken(context.db, token);
    if (opened && opened.answer.registration !== 'cancelled') await cancel(context, opened);
  },
});

export const cancelRegistration = defineOperation({
  name: 'registrations:cancel',
  summary: 'Cancel a registration for its person, who is told. The next on the waiting list gets the place',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfAnswer,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/answers/{id}/cancellation', status: 204 },
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const opened = await openAnswer(context.db, id);
    const { registration } = opened.answer;
    if (!registration) throw conflict(message('not_a_registration'));
    if (registration === 'cancelled') return;
    await cancel(context, opened);
    await queueStatusMails(context.db, [id], 'cancelled');
  },
});

import { z } from 'zod';
import { message } from '@/lib/base/language';
import { type Answer, conflict, type Db, defineOperation, idSchema } from '@/lib/base/platform';
import { recordLateSubmission } from '@/lib/features/monitor';
import { instanceOfAnswer, openAnswer } from './open-answer';
import type { Form } from './open-form';
import { hasOtherEntry, personKeyOf } from './persons';
import { answerChange, freePlaces } from './places';
import { followUp } from './record-answer';
import { settlePlaces } from './settle-places';
import { registrationSchema } from './statuses';

/** It came in time, so without a free place it waits, even where the form has no waiting list. */
async function registrationFor(db: Db, form: Form): Promise<Answer['registration']> {
  if (!form.registration) return null;
  return (await freePlaces(db, form)) > 0 ? 'confirmed' : 'waiting';
}

/** Those whom the form's `sendMail` action passed over when the answer was set aside. */
function actionRecipients({ service, instance }: Form): string[] {
  const sendsMail = service.interfaces.some(({ actions }) => actions.some(({ type }) => type === 'sendMail'));
  return sendsMail ? (instance.properties['mail.to'] ?? []) : [];
}

export const acceptAnswer = defineOperation({
  name: 'answers:accept',
  summary: 'Accept an answer that was set aside as spam. It then takes a place, and its mails and its webhook go out',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfAnswer,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/answers/{id}/acceptance' },
  input: z.object({ id: idSchema }),
  output: z.object({ registration: registrationSchema.nullable() }),
  async handler(context, { id }) {
    const { db } = context;
    const { form, answer: before, fields } = await openAnswer(db, id);
    if (!before.doubt) return { registration: before.registration };
    await settlePlaces(context, form);
    const personKey = personKeyOf(form, { id, fields });
    if (await hasOtherEntry(db, form, id, personKey)) throw conflict(message('person_registered_already'));
    const registration = await registrationFor(db, form);
    const answer = await db.answer.update({ where: { id }, data: { doubt: null, registration, personKey } });
    await context.announce([answerChange(form, id, 'accepted')]);
    await followUp(context, { form, answer, fields }, actionRecipients(form));
    await recordLateSubmission(db, form.instance.id);
    return { registration };
  },
});

import { z } from 'zod';
import { assertExcludes, type Context, defineOperation, idSchema } from '@/lib/base/platform';
import { refreshCatalog } from '@/lib/definitions/catalog';
import { loadStructure } from '@/lib/model/structure';
import { findForm, type Form } from './open-form';
import { addMissingKeys, dropFormerKeys } from './persons';
import { answerChange, freePlaces, placesChange, waitingIds } from './places';
import { queueStatusMails } from './visitor-mail';

/**
 * Gives the free places to those who have waited longest, and tells them. Nobody ever loses a place here.
 * @param unawareIds of those who never knew that they waited
 */
export async function settlePlaces(context: Context, form: Form, unawareIds: string[] = []): Promise<void> {
  const { db } = context;
  assertExcludes(db, [form.instance.id]);
  if (form.registration) {
    const where = { serviceInstanceId: form.instance.id, registration: null, doubt: null };
    await db.answer.updateMany({ where, data: { registration: 'confirmed' } });
  }
  await addMissingKeys(db, form);
  const ids = await waitingIds(db, form, await freePlaces(db, form));
  if (ids.length === 0) return;
  await db.$executeRaw`UPDATE "Answer" SET registration = 'confirmed' WHERE id = ANY(${ids}::text[])`;
  const unaware = new Set(unawareIds);
  const promotedIds = ids.filter((id) => !unaware.has(id));
  await queueStatusMails(db, promotedIds, 'confirmed');
  await context.announce([...promotedIds.map((id) => answerChange(form, id, 'promoted')), placesChange(form)]);
}

/** A job, since a folder's new definition is read only after its write, and an import's answers come after their form. */
export const settleForm = defineOperation({
  name: 'answers:settle',
  summary: 'Move people up from the waiting list of a form that has changed',
  permission: 'SYSTEM',
  kind: 'write',
  excludes: ({ id }) => [id],
  input: z.object({ id: idSchema }),
  async handler(context, { id }) {
    const form = findForm({ structure: await loadStructure(context.db), catalog: await refreshCatalog() }, id);
    if (!form) return;
    await dropFormerKeys(context.db, form);
    await settlePlaces(context, form);
  },
});

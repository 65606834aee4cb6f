import { z } from 'zod';
import { type Context, defineOperation } from '@/lib/base/platform';
import { type Form, openForm } from '@/lib/features/forms';
import { findItems, LATEST, markDeleted, purgeItems } from '@/lib/model/content';
import { fileIdsUsedBy, releaseFiles } from '@/lib/model/media';
import { announceBatch } from './announce-answers';
import { countOutput, selectionInput } from './mark-answers';

/** Leaves nothing of them: no values, notes or uploads, and no entry in the trash. */
export async function eraseAnswers(context: Context, form: Form, ids: string[]): Promise<void> {
  if (ids.length === 0) return;
  const { db } = context;
  const items = await findItems(db, { view: LATEST, ids }, { fieldIds: [] });
  const fileIds = await fileIdsUsedBy(db, ids);
  await announceBatch(context, form, 'purged', ids.length);
  await markDeleted(context, items, form.instance.id, { isForGood: true });
  await purgeItems(db, ids);
  await releaseFiles(db, fileIds);
  await db.trash.deleteMany({ where: { id: { in: ids } } });
}

export const deleteAnswers = defineOperation({
  name: 'answers:delete',
  summary: 'Delete answers for good, with their notes and uploads',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/service-instances/{id}/answers/delete' },
  input: z.strictObject(selectionInput),
  output: countOutput,
  async handler(context, { id, answerIds }) {
    const form = await openForm(context.db, id);
    const where = { serviceInstanceId: id, id: { in: answerIds } };
    const answers = await context.db.answer.findMany({ where, select: { id: true } });
    await eraseAnswers(
      context,
      form,
      answers.map((answer) => answer.id),
    );
    return { count: answers.length };
  },
});

// What staff tell each other about an answer. Its sender never sees it.
import { z } from 'zod';
import { message } from '@/lib/base/language';
import {
  conflict,
  type Context,
  defineOperation,
  idSchema,
  newId,
  notFound,
  PorticoError,
  userIdOf,
  zodMessage,
} from '@/lib/base/platform';
import { instanceOfAnswer, openForm } from '@/lib/features/forms';
import { userNames } from '@/lib/model/access';
import { announceAnswers } from './announce-answers';
import { type AnswerRow, openAnswerRow } from './answer-rows';

const MAX_NOTES = 100;
const MAX_LENGTH = 5000;

export const noteSchema = z.object({
  id: z.string(),
  text: z.string(),
  author: z.string().nullable().describe('A name. Null once the user is deleted'),
  writtenAt: z.iso.datetime(),
  canDelete: z.boolean(),
});

async function mayDelete(
  context: Context,
  { serviceInstanceId }: AnswerRow,
  authorId: string | null,
): Promise<boolean> {
  const policy = await context.policy();
  return authorId === userIdOf(context.actor) || policy.can('MANAGE_SERVICE_INSTANCE', serviceInstanceId);
}

/** Oldest first. */
export async function findNotes(context: Context, answer: AnswerRow): Promise<z.infer<typeof noteSchema>[]> {
  const { db } = context;
  const rows = await db.answerNote.findMany({
    where: { answerId: answer.id },
    orderBy: [{ writtenAt: 'asc' }, { id: 'asc' }],
  });
  const names = await userNames(
    db,
    rows.map((row) => row.authorId),
  );
  const notes = [];
  for (const { id, text, authorId, writtenAt } of rows) {
    const canDelete = await mayDelete(context, answer, authorId);
    notes.push({ id, text, canDelete, author: names.get(authorId) ?? null, writtenAt: writtenAt.toISOString() });
  }
  return notes;
}

export const addAnswerNote = defineOperation({
  name: 'answers:add-note',
  summary: 'Add a note to an answer',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfAnswer,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/answers/{id}/notes', status: 201 },
  input: z.strictObject({ id: idSchema, text: z.string().trim().min(1, zodMessage('empty')).max(MAX_LENGTH) }),
  output: noteSchema.pick({ id: true }),
  async handler(context, { id, text }) {
    const { db, actor } = context;
    const answer = await openAnswerRow(db, id);
    const count = await db.answerNote.count({ where: { answerId: id } });
    if (count >= MAX_NOTES) throw conflict(message('too_many_notes', { max: MAX_NOTES }));
    const note = await db.answerNote.create({ data: { id: newId(), answerId: id, authorId: userIdOf(actor), text } });
    await announceAnswers(context, await openForm(db, answer.serviceInstanceId), { ids: [id], action: 'noted' });
    return { id: note.id };
  },
});

export const deleteAnswerNote = defineOperation({
  name: 'answers:delete-note',
  summary: 'Delete a note of your own or, if you manage the form, anyone’s',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfAnswer,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'DELETE', path: '/answers/{id}/notes/{noteId}', status: 204 },
  input: z.object({ id: idSchema, noteId: idSchema }),
  async handler(context, { id, noteId }) {
    const { db } = context;
    const answer = await openAnswerRow(db, id);
    const note = await db.answerNote.findFirst({ where: { id: noteId, answerId: id } });
    if (!note) throw notFound('note', noteId);
    if (!(await mayDelete(context, answer, note.authorId))) throw new PorticoError(403, message('note_of_another'));
    await db.answerNote.delete({ where: { id: noteId } });
    await announceAnswers(context, await openForm(db, answer.serviceInstanceId), { ids: [id], action: 'noteDeleted' });
  },
});

import { z } from 'zod';
import { type Db, defineOperation, notFound, Prisma } from '@/lib/base/platform';
import { instanceOfAnswer, openForm } from '@/lib/features/forms';
import { userNames } from '@/lib/model/access';
import { type AnswerRow, fromAnswers, isOlderThan, openAnswerRow } from './answer-rows';
import { repliesOf, replySchema, summaryOf, summarySchema } from './describe-answer';
import { filteredInput, matching } from './filters';
import { findNotes, noteSchema } from './notes';
import { readAnswers } from './read-answers';
import { expiryOf } from './retention';

const { sql } = Prisma;

const neighboursSchema = z.object({
  newerId: z.string().nullable().describe('The next among those that the filters find'),
  olderId: z.string().nullable(),
});

async function neighboursOf(db: Db, row: AnswerRow, condition: Prisma.Sql): Promise<z.infer<typeof neighboursSchema>> {
  const newer = fromAnswers(sql`${condition} AND (a."receivedAt", a.id) > (${row.receivedAt}, ${row.id})`);
  const older = fromAnswers(sql`${condition} AND ${isOlderThan(row)}`);
  const [found] = await db.$queryRaw<z.infer<typeof neighboursSchema>[]>`
    SELECT (SELECT a.id ${newer} ORDER BY a."receivedAt", a.id LIMIT 1) AS "newerId",
      (SELECT a.id ${older} ORDER BY a."receivedAt" DESC, a.id DESC LIMIT 1) AS "olderId"`;
  return found ?? { newerId: null, olderId: null };
}

export const getAnswer = defineOperation({
  name: 'answers:get',
  summary: 'Read an answer, with its questions as they were asked and its notes',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: instanceOfAnswer,
  kind: 'read',
  route: { method: 'GET', path: '/answers/{id}' },
  input: z.object(filteredInput),
  output: summarySchema.extend({
    ...neighboursSchema.shape,
    formName: z.string(),
    replies: z.array(replySchema),
    notes: z.array(noteSchema),
    expiresAt: z.iso.datetime().optional().describe('From when it is deleted by itself'),
  }),
  async handler(context, { id, language, ...filters }) {
    const { db, actor } = context;
    const row = await openAnswerRow(db, id);
    const form = await openForm(db, row.serviceInstanceId);
    const [answer] = await readAnswers({ db, actor, form, language, isVerbatim: true }, [row]);
    if (!answer) throw notFound('answer', id);
    return {
      ...summaryOf(form, answer, await userNames(db, [row.assigneeId])),
      ...(await neighboursOf(db, row, matching(form, filters, actor))),
      formName: form.instance.name,
      replies: repliesOf(form, answer, language),
      notes: await findNotes(context, row),
      expiresAt: expiryOf(form, row.receivedAt)?.toISOString(),
    };
  },
});

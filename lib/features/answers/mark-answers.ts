import { z } from 'zod';
import { defineOperation, idSchema } from '@/lib/base/platform';
import { openForm, stateSchema } from '@/lib/features/forms';
import { announceAnswers } from './announce-answers';
import { openAssignee, tellAssignee } from './assignees';

const MAX_AT_ONCE = 1000;

/** An id that is not among the form's answers is passed over, since a colleague may just have deleted it. */
export const selectionInput = { id: idSchema, answerIds: z.array(idSchema).min(1).max(MAX_AT_ONCE) };

export const countOutput = z.object({ count: z.int().describe('How many it changed') });

export const markAnswers = defineOperation({
  name: 'answers:mark',
  summary: 'Put answers into a state',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/service-instances/{id}/answers/mark' },
  input: z.strictObject({ ...selectionInput, state: stateSchema }),
  output: countOutput,
  async handler(context, { id, answerIds, state }) {
    const form = await openForm(context.db, id);
    const changed = await context.db.answer.updateManyAndReturn({
      where: { serviceInstanceId: id, id: { in: answerIds }, state: { not: state } },
      data: { state },
      select: { id: true },
    });
    const ids = changed.map((answer) => answer.id);
    await announceAnswers(context, form, { ids, action: 'marked', details: { state } });
    return { count: ids.length };
  },
});

export const assignAnswers = defineOperation({
  name: 'answers:assign',
  summary: 'Give answers to someone, who is told by mail, or to nobody',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'write',
  excludes: 'instance',
  route: { method: 'POST', path: '/service-instances/{id}/answers/assign' },
  input: z.strictObject({ ...selectionInput, assigneeId: idSchema.nullable() }),
  output: countOutput,
  async handler(context, { id, answerIds, assigneeId }) {
    const { db } = context;
    const form = await openForm(db, id);
    const assignee = assigneeId ? await openAssignee(db, form, assigneeId) : undefined;
    const changed = await db.$queryRaw<{ id: string }[]>`
      UPDATE "Answer" SET "assigneeId" = ${assigneeId}
      WHERE "serviceInstanceId" = ${id} AND id = ANY(${answerIds}::text[]) AND "assigneeId" IS DISTINCT FROM ${assigneeId}
      RETURNING id`;
    const ids = changed.map((answer) => answer.id);
    await announceAnswers(context, form, { ids, action: 'assigned', details: { assigneeId } });
    if (assignee) await tellAssignee(context, form, assignee, ids);
    return { count: ids.length };
  },
});

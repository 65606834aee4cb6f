import { z } from 'zod';
import { countRows, type Db, defineOperation, listInput, listOutput, toList } from '@/lib/base/platform';
import { openForm } from '@/lib/features/forms';
import { userNames } from '@/lib/model/access';
import { findAnswers, fromAnswers } from './answer-rows';
import { summaryOf, summarySchema } from './describe-answer';
import { filteredInput, matching } from './filters';
import { readAnswers } from './read-answers';

async function countNotes(db: Db, answerIds: string[]): Promise<Map<string, number>> {
  const groups = await db.answerNote.groupBy({ by: 'answerId', where: { answerId: { in: answerIds } }, _count: true });
  return new Map(groups.map(({ answerId, _count: count }) => [answerId, count]));
}

export const listAnswers = defineOperation({
  name: 'answers:list',
  summary: 'List a form’s answers, newest first',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/answers' },
  input: z.object({ ...filteredInput, ...listInput }),
  output: listOutput(summarySchema.extend({ noteCount: z.int() })),
  async handler({ db, actor }, { id, language, limit, cursor, ...filters }) {
    const form = await openForm(db, id);
    const condition = matching(form, filters, actor);
    const rows = await findAnswers(db, condition, { offset: cursor, limit });
    const answers = await readAnswers({ db, actor, form, language }, rows);
    const names = await userNames(
      db,
      rows.map((row) => row.assigneeId),
    );
    const noteCounts = await countNotes(
      db,
      rows.map((row) => row.id),
    );
    const items = answers.map((answer) => ({
      ...summaryOf(form, answer, names),
      noteCount: noteCounts.get(answer.id) ?? 0,
    }));
    // A search reads every answer, so it is not repeated only to count what it has already found.
    const isLastPage = rows.length < limit && (rows.length > 0 || cursor === 0);
    const total = isLastPage ? cursor + rows.length : await countRows(db, fromAnswers(condition));
    return toList(items, total, { limit, cursor });
  },
});

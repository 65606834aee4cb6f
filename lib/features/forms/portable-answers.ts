// What an export holds of an answer, beside its item.
import { z } from 'zod';
import { type Db, idSchema } from '@/lib/base/platform';
import { localeSchema } from '@/lib/model/structure';
import { questionSchema, storeQuestions } from './questions';

export const portableAnswerSchema = z.object({
  receivedAt: z.iso.datetime(),
  locale: localeSchema,
  state: z.enum(['new', 'inProgress', 'done']),
  doubt: z.string().max(40).nullable(),
  assigneeId: idSchema.nullable(),
  registration: z.enum(['confirmed', 'waiting', 'cancelled']).nullable(),
  cancelHashes: z.array(z.string()),
  questions: z.array(questionSchema).optional(),
});

type PortableAnswer = z.infer<typeof portableAnswerSchema>;

/** For those of these items that are answers. */
export async function readPortableAnswers(db: Db, ids: string[]): Promise<Map<string, PortableAnswer>> {
  const rows = await db.answer.findMany({ where: { id: { in: ids } }, include: { asked: true } });
  return new Map(
    rows.map((row) => {
      const portable = { ...row, receivedAt: row.receivedAt.toISOString(), questions: row.asked?.questions };
      return [row.id, portableAnswerSchema.parse(portable)];
    }),
  );
}

/** An answer that is here already keeps its state and its place. Nobody is sent anything. */
export async function storePortableAnswers(
  db: Db,
  items: { id: string; serviceInstanceId: string; answer?: PortableAnswer }[],
): Promise<void> {
  const answers = items.flatMap(({ id, serviceInstanceId, answer }) =>
    answer ? { ...answer, id, serviceInstanceId } : [],
  );
  if (answers.length === 0) return;
  const assigneeIds = answers.flatMap(({ assigneeId }) => assigneeId ?? []);
  const users = await db.user.findMany({ where: { id: { in: assigneeIds } }, select: { id: true } });
  const questionIds = new Map<string, string>();
  const data = [];
  for (const { questions, assigneeId, ...answer } of answers) {
    const text = JSON.stringify(questions ?? null);
    if (questions && !questionIds.has(text)) questionIds.set(text, await storeQuestions(db, questions));
    data.push({
      ...answer,
      questionsId: questionIds.get(text),
      assigneeId: users.find(({ id }) => id === assigneeId)?.id,
    });
  }
  await db.answer.createMany({ data, skipDuplicates: true });
}

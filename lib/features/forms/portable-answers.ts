// What an export holds of an answer, beside its item.
import { z } from 'zod';
import { type Db, idSchema, newId } from '@/lib/base/platform';
import { localeSchema } from '@/lib/model/structure';
import { questionSchema, storeQuestions } from './questions';
import { registrationSchema, stateSchema } from './statuses';

export const portableAnswerSchema = z.object({
  receivedAt: z.iso.datetime(),
  locale: localeSchema,
  state: stateSchema,
  doubt: z.string().max(40).nullable(),
  assigneeId: idSchema.nullable(),
  registration: registrationSchema.nullable(),
  cancelHashes: z.array(z.string()),
  questions: z.array(questionSchema).optional(),
  notes: z.array(z.object({ authorId: idSchema.nullable(), text: z.string(), writtenAt: z.iso.datetime() })),
});

type PortableAnswer = z.infer<typeof portableAnswerSchema>;

export function userIdsOfAnswer({ assigneeId, notes }: PortableAnswer): string[] {
  return [assigneeId, ...notes.map(({ authorId }) => authorId)].filter((id) => id !== null);
}

/** For those of these items that are answers. */
export async function readPortableAnswers(db: Db, ids: string[]): Promise<Map<string, PortableAnswer>> {
  const include = { asked: true, notes: { orderBy: { id: 'asc' } } } as const;
  const rows = await db.answer.findMany({ where: { id: { in: ids } }, include });
  return new Map(
    rows.map((row) => {
      const notes = row.notes.map((note) => ({ ...note, writtenAt: note.writtenAt.toISOString() }));
      const portable = { ...row, notes, receivedAt: row.receivedAt.toISOString(), questions: row.asked?.questions };
      return [row.id, portableAnswerSchema.parse(portable)];
    }),
  );
}

/** Of items that are new here. Nobody is sent anything, and a user whom this portal lacks is left out. */
export async function storePortableAnswers(
  db: Db,
  items: { id: string; serviceInstanceId: string; answer?: PortableAnswer }[],
): Promise<void> {
  const answers = items.flatMap(({ id, serviceInstanceId, answer }) =>
    answer ? { ...answer, id, serviceInstanceId } : [],
  );
  if (answers.length === 0) return;
  const users = await db.user.findMany({
    where: { id: { in: answers.flatMap(userIdsOfAnswer) } },
    select: { id: true },
  });
  const known = (userId: string | null): string | undefined => users.find(({ id }) => id === userId)?.id;
  const questionIds = new Map<string, string>();
  const rows = [];
  const noteRows = [];
  for (const { questions, notes, ...answer } of answers) {
    const text = JSON.stringify(questions ?? null);
    if (questions && !questionIds.has(text)) questionIds.set(text, await storeQuestions(db, questions));
    rows.push({ ...answer, questionsId: questionIds.get(text), assigneeId: known(answer.assigneeId) });
    for (const note of notes) {
      noteRows.push({ ...note, id: newId(), answerId: answer.id, authorId: known(note.authorId) });
    }
  }
  await db.answer.createMany({ data: rows });
  await db.answerNote.createMany({ data: noteRows });
}

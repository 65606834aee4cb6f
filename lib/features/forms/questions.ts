import { z } from 'zod';
import { type Db, idFrom } from '@/lib/base/platform';
import type { FieldDefinition } from '@/lib/definitions/fields';

/** A question in the words that a visitor read. */
export const questionSchema = z.object({
  id: z.string(),
  label: z.string(),
  help: z.string().optional(),
  dataType: z.string(),
  options: z.array(z.object({ value: z.string(), label: z.string() })).optional(),
  /** Of a list or a group. Several choices are a list, whose one member has the options. */
  get members() {
    return z.array(questionSchema).optional();
  },
});

export type Question = z.infer<typeof questionSchema>;

export function questionOf(field: FieldDefinition, localize: (key: string) => string): Question {
  const options = field.options.map(({ value, text }) => ({ value, label: localize(text) }));
  const members = field.members.map((member) => questionOf(member, localize));
  return {
    id: field.id,
    label: localize(field.name),
    help: field.hint && localize(field.hint),
    dataType: field.dataType,
    options: options.length > 0 ? options : undefined,
    members: members.length > 0 ? members : undefined,
  };
}

/** Returns the id of their row in `AskedQuestions`. */
export async function storeQuestions(db: Db, questions: Question[]): Promise<string> {
  const id = idFrom(JSON.stringify(questions));
  await db.askedQuestions.createMany({ data: { id, questions }, skipDuplicates: true });
  return id;
}

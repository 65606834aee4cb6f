// A form's questions as they are now, and as they were when its answers were given.
import { type Db, Prisma } from '@/lib/base/platform';
import { type DataType, FIELD_TYPES, type FieldDefinition, plainField } from '@/lib/definitions/fields';
import { type Form, type Question, questionOf } from '@/lib/features/forms';
import { storedFields } from '@/lib/model/content';
import { fromAnswers } from './answer-rows';

const { sql } = Prisma;

export function currentQuestions(form: Form, locale: string): Question[] {
  return storedFields(form.source).map((field) => questionOf(field, (key) => form.localize(key, locale)));
}

/** For a value of which nothing tells how it was asked for. */
export const unknownQuestion = (id: string): Question => ({ id, label: id, dataType: 'text' });

/** Its names are words already. The type of an extension is read as text. */
export function fieldOf({ id, label, dataType, options = [], members = [] }: Question): FieldDefinition {
  return {
    ...plainField(id, Object.hasOwn(FIELD_TYPES, dataType) ? (dataType as DataType) : 'text'),
    name: label,
    options: options.map(({ value, label: text }) => ({ value, text })),
    members: members.map(fieldOf),
  };
}

/**
 * Puts the words that have not changed since into another language.
 * @param current the question as it is now, in the language in which it was asked
 * @param translated the same in the other language
 */
export function translate(asked: Question, current?: Question, translated?: Question): Question {
  if (!current || !translated) return asked;
  return {
    ...asked,
    label: asked.label === current.label ? translated.label : asked.label,
    options: asked.options?.map((option) => {
      const index = current.options?.findIndex(({ value, label }) => value === option.value && label === option.label);
      return translated.options?.[index ?? -1] ?? option;
    }),
    members: asked.members?.map((member) => {
      const index = current.members?.findIndex(({ id }) => id === member.id) ?? -1;
      return translate(member, current.members?.[index], translated.members?.[index]);
    }),
  };
}

/** Each wording of each question that these answers were asked, the latest first. */
export async function wordingsAmong(db: Db, condition: Prisma.Sql): Promise<Question[]> {
  const rows = await db.$queryRaw<{ question: Question }[]>`
    SELECT question
    FROM (SELECT a."questionsId" AS id, max(a."receivedAt") AS at ${fromAnswers(condition)} GROUP BY 1) used
    JOIN "AskedQuestions" USING (id), jsonb_array_elements(questions) WITH ORDINALITY AS asked(question, position)
    GROUP BY question ORDER BY max(at) DESC, min(position)`;
  return rows.map(({ question }) => question);
}

/** For the values of those answers that have no record of their questions. */
export async function unrecordedAmong(db: Db, condition: Prisma.Sql): Promise<Question[]> {
  const rows = await db.$queryRaw<{ key: string }[]>`
    SELECT DISTINCT key FROM (SELECT r.fields ${fromAnswers(sql`${condition} AND a."questionsId" IS NULL`)}) r,
      jsonb_each(r.fields)
    WHERE value <> 'null' ORDER BY key`;
  return rows.map(({ key }) => unknownQuestion(key));
}

/** The first of each id. */
export function oneOfEach(questions: Question[]): Question[] {
  return questions.filter(({ id }, index) => questions.findIndex((other) => other.id === id) === index);
}

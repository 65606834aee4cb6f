import { z } from 'zod';
import { countRows, type Db, defineOperation, groupBy, type Prisma } from '@/lib/base/platform';
import { openForm } from '@/lib/features/forms';
import { fromAnswers } from './answer-rows';
import { type Choice, choiceSchema, choicesOf, optionSchema } from './choices';
import { filteredInput, matching } from './filters';
import { wordingsAmong } from './questions';

interface Tally {
  id: string;
  /** Null for all that was never an option, so that there are never more tallies than options. */
  value: string | null;
  count: number;
  /** An answer with several values counts here only for its first. */
  firstCount: number;
}

function tally(db: Db, condition: Prisma.Sql, choices: Choice[]): Promise<Tally[]> {
  const known = choices.map(({ id, options }) => ({ id, options: options.map(({ value }) => value) }));
  return db.$queryRaw`
    SELECT q.id, CASE WHEN chosen.value = ANY(q.options) THEN chosen.value END AS value,
      count(*)::int AS count, count(*) FILTER (WHERE chosen.position = 1)::int AS "firstCount"
    FROM (SELECT r.fields ${fromAnswers(condition)}) r,
      json_to_recordset(${JSON.stringify(known)}::json) AS q(id text, options text[]),
      jsonb_array_elements_text(CASE jsonb_typeof(r.fields -> q.id)
        WHEN 'array' THEN r.fields -> q.id ELSE jsonb_build_array(r.fields -> q.id) END)
        WITH ORDINALITY AS chosen(value, position)
    WHERE chosen.value IS NOT NULL GROUP BY 1, 2`;
}

const chartSchema = choiceSchema.extend({
  answered: z.int().describe('How many answers have a value for it'),
  options: z.array(optionSchema.extend({ count: z.int() })),
  otherCount: z.int().describe('Of values that were never among its options'),
});

function chartOf(choice: Choice, tallies: Tally[]): z.infer<typeof chartSchema> {
  const counts = new Map(tallies.map(({ value, count }) => [value, count]));
  const options = choice.options.map((option) => ({ ...option, count: counts.get(option.value) ?? 0 }));
  return {
    ...choice,
    answered: tallies.reduce((sum, { firstCount }) => sum + firstCount, 0),
    options: options.filter(({ isRemoved, count }) => !isRemoved || count > 0),
    otherCount: counts.get(null) ?? 0,
  };
}

export const countChoices = defineOperation({
  name: 'answers:count-choices',
  summary: 'Count how often each option was chosen, among the answers that the filters find',
  permission: 'EDIT_SERVICE_INSTANCE_CONTENT',
  on: ({ id }) => id,
  kind: 'read',
  route: { method: 'GET', path: '/service-instances/{id}/answers/choices' },
  input: z.object(filteredInput),
  output: z.object({ total: z.int(), questions: z.array(chartSchema) }),
  async handler({ db, actor }, { id, language, ...filters }) {
    const form = await openForm(db, id);
    const condition = matching(form, filters, actor);
    const choices = choicesOf(form, language, await wordingsAmong(db, condition));
    const tallies = groupBy(await tally(db, condition, choices), (row) => row.id);
    const charts = choices.map((choice) => chartOf(choice, tallies.get(choice.id) ?? []));
    return {
      total: await countRows(db, fromAnswers(condition)),
      questions: charts.filter(({ isRemoved, answered }) => !isRemoved || answered > 0),
    };
  },
});

import { z } from 'zod';
import type { Db, Prisma } from '@/lib/base/platform';
import { FORM_PROGRESS, FORM_SUBMISSION } from '../fields';
import type { Step } from './form-questions';

const counts = {
  reached: z.int().describe('Visitors who entered it'),
  left: z.int().describe('Those for whom it was the furthest, and who did not send the form that day'),
};

export const exitsSchema = z.object({
  started: z.int(),
  sent: z.int().describe('Of those who started'),
  steps: z.array(
    z.object({
      title: z.string().optional(),
      ...counts,
      questions: z.array(z.object({ id: z.string(), label: z.string(), ...counts })),
    }),
  ),
});

/** Visitors who entered the same questions, which are numbered from 1. */
interface Course {
  positions: number[];
  isSent: boolean;
  count: number;
}

const countOf = (courses: Course[]): number => courses.reduce((sum, { count }) => sum + count, 0);

/** A visitor counts once a day. A question that the form no longer has, or never had, is left out. */
export async function countExits(
  db: Db,
  formId: string,
  steps: Step[],
  inPeriod: Prisma.Sql,
): Promise<z.infer<typeof exitsSchema>> {
  const ids = steps.flatMap(({ questions }) => questions.map(({ id }) => id));
  const courses = await db.$queryRaw<Course[]>`
    SELECT positions, "isSent", count(*)::int FROM (
      SELECT array_agg(DISTINCT position) FILTER (WHERE position IS NOT NULL) AS positions, bool_or(event = ${FORM_SUBMISSION}) AS "isSent"
      FROM monitor.occurrence, array_position(${ids}::text[], fields ->> 'lum_form.question') position
      WHERE event IN (${FORM_PROGRESS}, ${FORM_SUBMISSION}) AND fields ->> 'lum_serviceinstance.id' = ${formId}
        AND visitor IS NOT NULL AND ${inPeriod}
      GROUP BY day, visitor) visitors
    WHERE positions IS NOT NULL GROUP BY 1, 2`;
  const unsent = courses.filter(({ isSent }) => !isSent);

  function countsOf(questions: { id: string }[]): { reached: number; left: number } {
    const own = new Set(questions.map(({ id }) => ids.indexOf(id) + 1));
    const reaching = courses.filter(({ positions }) => positions.some((position) => own.has(position)));
    const leaving = unsent.filter(({ positions }) => own.has(Math.max(...positions)));
    return { reached: countOf(reaching), left: countOf(leaving) };
  }
  return {
    started: countOf(courses),
    sent: countOf(courses) - countOf(unsent),
    steps: steps.map(({ title, questions }) => ({
      title,
      ...countsOf(questions),
      questions: questions.map((question) => ({ ...question, ...countsOf([question]) })),
    })),
  };
}

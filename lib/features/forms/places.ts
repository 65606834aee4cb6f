// Who has a place, and who waits. It is right only under the lock of the form's instance.
import { type Change, type Db, Prisma } from '@/lib/base/platform';
import { translationRows } from '@/lib/model/content';
import type { Form } from './open-form';

const { sql } = Prisma;

/** The FROM and WHERE of a form's answers that are neither set aside nor in the trash, as `a`. */
export const countedAnswers = ({ instance }: Form): Prisma.Sql => sql`
  FROM "Answer" a WHERE a."serviceInstanceId" = ${instance.id} AND a.doubt IS NULL
    AND EXISTS (SELECT 1 FROM (${translationRows('any')}) t WHERE t.id = a.id)`;

/** An answer from before the form took registrations has a place too. */
export async function freePlaces(db: Db, form: Form): Promise<number> {
  const capacity = form.registration?.capacity;
  if (capacity === undefined) return Infinity;
  const [row] = await db.$queryRaw<{ taken: number }[]>`
    SELECT count(*)::int AS taken ${countedAnswers(form)} AND (a.registration = 'confirmed' OR a.registration IS NULL)`;
  return Math.max(0, capacity - (row?.taken ?? 0));
}

/** The first to come first. */
export async function waitingIds(db: Db, form: Form, limit = Infinity): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT a.id ${countedAnswers(form)} AND a.registration = 'waiting'
    ORDER BY a."receivedAt", a.id LIMIT ${Number.isFinite(limit) ? limit : null}`;
  return rows.map(({ id }) => id);
}

/** It expires the pages that say whether the form is full. */
export const placesChange = ({ instance }: Form): Change => ({
  entity: 'places',
  entityId: instance.id,
  action: 'changed',
});

/** It names the form, and nothing of the person. */
export const answerChange = ({ instance }: Form, id: string, action: string): Change => ({
  entity: 'answer',
  entityId: id,
  action,
  name: instance.name,
  isPublic: false,
  details: { serviceInstanceId: instance.id },
});

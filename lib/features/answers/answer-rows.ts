import { type Answer, type Db, notFound, Prisma } from '@/lib/base/platform';
import type { Fields } from '@/lib/definitions/fields';
import { plainRows } from '@/lib/model/content';

const { sql } = Prisma;

export interface AnswerRow extends Omit<Answer, 'personKey' | 'cancelHashes'> {
  fields: Fields;
  isTrashed: boolean;
}

/** A query from its `FROM` on, with the `Answer` as `a` and its row as `r`. */
export function fromAnswers(condition: Prisma.Sql): Prisma.Sql {
  return sql`FROM "Answer" a JOIN (${plainRows()}) r ON r.id = a.id WHERE ${condition}`;
}

/** Newest first. */
export function findAnswers(
  db: Db,
  condition: Prisma.Sql,
  { offset = 0, limit }: { offset?: number; limit: number },
): Promise<AnswerRow[]> {
  // The values are read only for the window, and not for all that the offset skips.
  const window = sql`SELECT a.id ${fromAnswers(condition)}
    ORDER BY a."receivedAt" DESC, a.id DESC OFFSET ${offset} LIMIT ${limit}`;
  return db.$queryRaw`
    SELECT a.id, a."serviceInstanceId", a."receivedAt", a.locale, a.state::text, a.doubt, a."assigneeId",
      a.registration::text, a."questionsId", r.fields, r."isTrashed"
    ${fromAnswers(sql`a.id = ANY(ARRAY(${window}))`)} ORDER BY a."receivedAt" DESC, a.id DESC`;
}

export function isOlderThan({ receivedAt, id }: AnswerRow): Prisma.Sql {
  return sql`(a."receivedAt", a.id) < (${receivedAt}, ${id})`;
}

export async function openAnswerRow(db: Db, id: string): Promise<AnswerRow> {
  const [row] = await findAnswers(db, sql`a.id = ${id} AND NOT r."isTrashed"`, { limit: 1 });
  if (!row) throw notFound('answer', id);
  return row;
}

import { STROKED_LETTERS } from '@/lib/base/language';
import { Prisma } from './generated/client';

const { sql } = Prisma;

function folded(text: Prisma.Sql): Prisma.Sql {
  const unaccented = sql`regexp_replace(normalize(${text}, NFKD), '[\\u0300-\\u036f]', '', 'g')`;
  const lowered = sql`lower(${unaccented} COLLATE "und-x-icu")`;
  return sql`translate(${lowered}, ${STROKED_LETTERS.stroked}, ${STROKED_LETTERS.plain})`;
}

/** `containsText` as a condition in SQL. */
export function containsSql(text: Prisma.Sql, typed: string): Prisma.Sql {
  if (!typed) return sql`TRUE`;
  return sql`strpos(${folded(text)}, ${folded(sql`${typed}::text`)}) > 0`;
}

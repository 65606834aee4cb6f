// For the reads that each page makes. Prisma's client costs more for one of them than the driver and the database together.
import { createHash } from 'node:crypto';
import { database, type Db, isDatabaseUnavailable } from './database';
import { errorCode } from './errors';
import { Prisma } from './generated/client';
import { isInTransaction } from './read-only';

/** Each takes some memory in each session. Any further one is planned every time. */
const MAX_STATEMENTS = 100;

/** "Does not exist" and "already exists": the connection leads through a pooler that was not noticed. */
const OTHER_SESSION_CODES = ['26000', '42P05'];

/** It follows from the text, so that no session can know another statement by it. */
function nameOf(text: string): string | undefined {
  const { names, isPooled } = database().statements;
  if (isPooled !== false) return undefined;
  if (!names.has(text) && names.size < MAX_STATEMENTS) {
    names.set(text, createHash('sha256').update(text).digest('base64url'));
  }
  return names.get(text);
}

async function send<Row>(db: Db, statement: Prisma.Sql, isPrepared: boolean): Promise<Row[]> {
  if (isInTransaction(db)) return db.$queryRaw(statement);
  const { pool, statements } = database();
  const { text, values } = statement;
  try {
    const { rows } = await pool.query({ name: isPrepared ? nameOf(text) : undefined, text, values });
    return rows as Row[];
  } catch (error) {
    if (isDatabaseUnavailable(error)) throw error;
    if (OTHER_SESSION_CODES.includes(errorCode(error) ?? '')) statements.isPooled = true;
    // A statement may be older than a migration. Any other error comes again, in the form that callers know.
    return db.$queryRaw(statement);
  }
}

/** Like `$queryRaw`, for a statement that only reads. A `bigint` or a `numeric` may arrive as text. */
export function queryDirect<Row>(db: Db, statement: Prisma.Sql): Promise<Row[]> {
  return send(db, statement, false);
}

/**
 * Like `queryDirect`, and the database may keep one plan for all values. So it is for a statement that finds its rows by
 * their keys, and never for one whose best plan depends on how many rows a parameter matches. Such a value is `inlined`.
 */
export function queryPrepared<Row>(db: Db, statement: Prisma.Sql): Promise<Row[]> {
  return send(db, statement, true);
}

/**
 * A condition that a column is one of these. The database keeps a plan only if that looks no dearer than one for the
 * values at hand, and it takes an array that it does not know for one of ten.
 */
export function isAmong(column: string, values: string[]): Prisma.Sql {
  const name = Prisma.raw(column);
  return values.length === 1 ? Prisma.sql`${name} = ${values[0]}` : Prisma.sql`${name} = ANY(${values}::text[])`;
}

/** Writes an id into the statement itself, so that a plan which is kept knows how many rows have it. */
export function inlined(id: string): Prisma.Sql {
  return /^[\w.-]+$/.test(id) ? Prisma.raw(`'${id}'`) : Prisma.sql`${id}`;
}

// The records of people's jobs. Times are the database's, so that servers whose clocks differ agree.
import { type Message, message } from '@/lib/base/language';
import { database, type Db, type PorticoError, Prisma } from '@/lib/base/platform';

export interface UserJob<Input = unknown, Output = unknown> {
  id: string;
  name: string;
  subjectId: string;
  title: string | null;
  input: Input;
  state: 'waiting' | 'running' | 'done' | 'failed';
  /** Of its items. Both are 0 until it knows. */
  done: number;
  total: number;
  output: Output | null;
  /** With the details of the error, if it had any. */
  failure: (Message & Pick<PorticoError, 'details'>) | null;
  startedAt: string;
  elapsedSeconds: number;
}

/** Any other that has not ended was interrupted: its server is gone, or none took it. */
const IS_ALIVE = Prisma.sql`(
  (state = 'running' AND "seenAt" > now() - interval '30 seconds') OR
  (state = 'waiting' AND "seenAt" > now() - interval '1 hour'))`;

type Row = Omit<UserJob, 'startedAt'> & { startedAt: Date; isAlive: boolean };

function presentJob({ isAlive, startedAt, ...row }: Row): UserJob {
  const job = { ...row, startedAt: startedAt.toISOString() };
  const hasEnded = job.state === 'done' || job.state === 'failed';
  return isAlive || hasEnded ? job : { ...job, state: 'failed', failure: message('job_interrupted') };
}

export async function findJobs(db: Db, userId: string, names: string[], subjectId?: string): Promise<UserJob[]> {
  const rows = await db.$queryRaw<Row[]>`
    SELECT id, name, "subjectId", title, input, state::text, done, total, output, failure, "startedAt",
      extract(epoch FROM now() - "startedAt")::float AS "elapsedSeconds", ${IS_ALIVE} AS "isAlive"
    FROM "UserJob"
    WHERE "userId" = ${userId} AND name = ANY(${names}::text[]) AND "subjectId" = COALESCE(${subjectId ?? null}, "subjectId")
    ORDER BY "startedAt" DESC`;
  return rows.map(presentJob);
}

/** It takes the place of the person's last one of its kind. False if that one is still at work. */
export async function addJob(
  db: Db,
  userId: string,
  { id, name, subjectId, title, input }: Pick<UserJob, 'id' | 'name' | 'subjectId' | 'title' | 'input'>,
): Promise<boolean> {
  await db.$executeRaw`
    DELETE FROM "UserJob" WHERE "userId" = ${userId} AND name = ${name} AND "subjectId" = ${subjectId} AND NOT ${IS_ALIVE}`;
  const added = await db.$executeRaw`
    INSERT INTO "UserJob" (id, "userId", name, "subjectId", title, input)
    VALUES (${id}, ${userId}, ${name}, ${subjectId}, ${title}, ${JSON.stringify(input)}::jsonb) ON CONFLICT DO NOTHING`;
  return added > 0;
}

export async function removeEndedJob(db: Db, userId: string, id: string): Promise<void> {
  await db.$executeRaw`DELETE FROM "UserJob" WHERE id = ${id} AND "userId" = ${userId} AND NOT ${IS_ALIVE}`;
}

export type ClaimedJob = Pick<UserJob, 'id' | 'name' | 'input'> & { userId: string };

/** Only once, however often the queue hands the job out. */
export async function claimJob(db: Db, id: string): Promise<ClaimedJob | undefined> {
  const [claimed] = await db.$queryRaw<ClaimedJob[]>`
    UPDATE "UserJob" SET state = 'running', "seenAt" = now()
    WHERE id = ${id} AND state = 'waiting' AND ${IS_ALIVE} RETURNING id, "userId", name, input`;
  return claimed;
}

/** On a connection that requests cannot use up, or a busy server would seem dead. */
export async function noteProgress(id: string, { done, total }: Pick<UserJob, 'done' | 'total'>): Promise<void> {
  await database().backgroundPool.query(
    `UPDATE "UserJob" SET done = $2, total = $3, "seenAt" = now() WHERE id = $1 AND state = 'running'`,
    [id, done, total],
  );
}

/** False if the person was told that it was interrupted, and has dismissed or replaced it. */
export async function endJob(
  db: Db,
  id: string,
  outcome: { output: unknown } | Pick<UserJob, 'failure'>,
): Promise<boolean> {
  const ended = await db.$executeRaw`
    UPDATE "UserJob" SET state = ${'failure' in outcome ? 'failed' : 'done'}::"UserJobState", "seenAt" = now(),
      output = o.value->'output', failure = o.value->'failure'
    FROM (SELECT ${JSON.stringify(outcome, wellFormed)}::jsonb AS value) o WHERE id = ${id} AND state = 'running'`;
  return ended > 0;
}

/** A report may quote a damaged file, and PostgreSQL stores neither NUL nor half a surrogate pair. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === 'string' ? value.toWellFormed().replaceAll('\0', '') : value;
}

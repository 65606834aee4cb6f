import { type Db, Prisma, sendMail } from '@/lib/base/platform';

/** The jobs `j` of mail whose last attempt failed. The queue's public view has no payloads. */
export const UNSENT_MAIL = Prisma.sql`
  FROM graphile_worker._private_jobs j JOIN graphile_worker._private_tasks t ON t.id = j.task_id
  WHERE t.identifier = ${sendMail.name} AND j.last_error IS NOT NULL`;

export async function countUnsentMail(db: Db): Promise<number> {
  const [row] = await db.$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total ${UNSENT_MAIL}`;
  return row?.total ?? 0;
}

import type { Db, Prisma } from '@/lib/base/platform';

const MAIL_KEY_PREFIX = 'mail:link:';

/** The key of the job that mails a link, by which revoking the link finds that job. */
export const mailKeyOf = (hash: string): string => MAIL_KEY_PREFIX + hash;

/** Also drops their queued or failed mail, which would deliver a dead link, perhaps to an old address. */
export async function revokeLinks(db: Db, where: Prisma.AccountLinkWhereInput): Promise<void> {
  await db.accountLink.deleteMany({ where });
  await db.$executeRaw`
    DELETE FROM graphile_worker._private_jobs
    WHERE starts_with(key, ${MAIL_KEY_PREFIX}) AND locked_at IS NULL AND key NOT IN (SELECT ${MAIL_KEY_PREFIX} || hash FROM "AccountLink")`;
}

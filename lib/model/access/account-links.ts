import type { Db, Prisma } from '@/lib/base/platform';

const MAIL_KEY = 'mail:link:';

/** Ties the job that mails a link to that link. */
export const mailKeyOf = (hash: string): string => MAIL_KEY + hash;

/** Also drops their mail that still waits or has failed, which would bring a dead link, perhaps to an old address. */
export async function voidLinks(db: Db, where: Prisma.AccountLinkWhereInput): Promise<void> {
  await db.accountLink.deleteMany({ where });
  await db.$executeRaw`
    DELETE FROM graphile_worker._private_jobs
    WHERE starts_with(key, ${MAIL_KEY}) AND locked_at IS NULL AND key NOT IN (SELECT ${MAIL_KEY} || hash FROM "AccountLink")`;
}

// An open form reports to its row of "Autosave". In a source with `<lock>`, such rows also say who alone may save.
import { message } from '@/lib/base/language';
import { conflict, type Context, type Db, userIdOf } from '@/lib/base/platform';
import type { SourceDefinition } from '@/lib/definitions/catalog';

/** An open form reports every 15 seconds, or every minute from a tab in the background. */
const PRESENT_SECONDS = 75;

export const presentSince = (): Date => new Date(Date.now() - PRESENT_SECONDS * 1000);

export const hasLocks = ({ metaData, storage }: SourceDefinition): boolean =>
  storage === 'portal' && metaData.includes('lock');

export interface Lock {
  itemId: string;
  userId: string;
  name: string;
  since: Date;
}

/** One for each translation that is locked. Without a locale, those of all. */
export function findLocks(db: Db, ids: string[], locale?: string): Promise<Lock[]> {
  return db.$queryRaw`
    SELECT DISTINCT ON ("contentId", locale) "contentId" AS "itemId", "userId", u.name, "lockedAt" AS since
    FROM "Autosave" JOIN "User" u ON u.id = "userId"
    WHERE "contentId" = ANY(${ids}::text[]) AND locale = COALESCE(${locale ?? null}::text, locale)
      AND "seenAt" > ${presentSince()} AND "lockedUntil" > ${new Date()}
    ORDER BY "contentId", locale, "lockedAt" DESC`;
}

/** Refuses a screen what someone else has locked. Programs, imports and jobs are never held up. */
export async function refuseLocked(
  { db, actor, isFromScreen }: Context,
  source: SourceDefinition,
  ids: string[],
  locale?: string,
): Promise<void> {
  if (!isFromScreen || !hasLocks(source)) return;
  const locks = await findLocks(db, ids, locale);
  const lock = locks.find(({ userId }) => userId !== userIdOf(actor));
  if (lock) throw conflict(message('item_locked', { name: lock.name }));
}

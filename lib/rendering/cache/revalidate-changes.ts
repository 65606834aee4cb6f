import { database, errorMessage, log, readState, tagsOf } from '@/lib/base/platform';
import { ALL_FILES_TAG, tagsToExpire } from './platform-tags';

const POSITION = 'revalidatedPosition';
/** Beyond so many, as after an import, all pages expire instead. */
const MAX_CHANGES = 500;

/**
 * Where the platform keeps the pages: tells it the tags of all changes that nobody has told it of, whichever process made
 * them. Only a route handler or an action can. Elsewhere they wait for the next one.
 */
export async function revalidateChanges(): Promise<void> {
  const db = database().client;
  const since = BigInt((await readState(db, POSITION)) ?? 0);
  const changes = await db.change.findMany({
    where: { position: { gt: since } },
    orderBy: { position: 'desc' },
    take: MAX_CHANGES,
  });
  if (!changes[0]) return;
  const { revalidatePath, revalidateTag } = await import('next/cache.js');
  try {
    const isEverything = changes.length === MAX_CHANGES;
    if (isEverything) revalidatePath('/', 'layout');
    const tags = isEverything ? [ALL_FILES_TAG] : tagsToExpire(changes.flatMap(tagsOf));
    for (const tag of tags) revalidateTag(tag, { expire: 0 });
  } catch (error) {
    return log().debug({ reason: errorMessage(error) }, 'Pages cannot be expired from here');
  }
  await db.$executeRaw`
    INSERT INTO "PortalState" AS s VALUES (${POSITION}, ${String(changes[0].position)})
    ON CONFLICT (key) DO UPDATE SET value = greatest(s.value::bigint, excluded.value::bigint)::text`;
}

// An import only adds versions, so an item's pointers are enough to take it back to an earlier moment.
import { type Context, type Db, Prisma } from '@/lib/base/platform';
import { announceItems, onlyPages } from './announce-items';
import { type VersionAudience, writeAudiences } from './audience';
import { audiencesInForce, recordChangesSince } from './audience-history';
import { findItems, itemKey } from './find-items';
import { movesTo, writePlaces } from './move-pages';
import { findPlaces, type Place, placeIn } from './places';
import { LATEST } from './visibility';
import { writePlacements, writeRows } from './write-rows';

/** The journal of an import stores it, so later releases must be able to read it. */
export interface Checkpoint {
  /** Whole rows of `ContentLocale`. */
  locales: { contentId: string; locale: string; latestVersion: number }[];
  /** Of the versions that are restricted. */
  audiences?: VersionAudience[];
  /** In their place, from release 1.0.0: that of all versions. */
  audience?: string[];
  placements: string[];
  /** Of a page, since a move changes its versions in place. */
  place?: Place;
}

/** For those of the ids that are items. */
export async function takeCheckpoints(db: Db, ids: string[]): Promise<Map<string, Checkpoint>> {
  const rows = await db.$queryRaw<(Checkpoint & { id: string })[]>`
    SELECT l."contentId" AS id, jsonb_agg(l) AS locales,
      (SELECT COALESCE(jsonb_agg(jsonb_build_object('id', a."contentId", 'locale', a.locale, 'version', a.version,
        'audience', a."principalIds")), '[]') FROM "Audience" a WHERE a."contentId" = l."contentId") AS audiences,
      ARRAY(SELECT p."serviceInstanceId" FROM "Placement" p WHERE p."contentId" = l."contentId") AS placements
    FROM "ContentLocale" l WHERE l."contentId" = ANY(${ids}::text[]) GROUP BY 1`;
  const itemIds = rows.map(({ id }) => id);
  const places = await findPlaces(db, itemIds);
  return new Map(
    rows.map(({ id, ...checkpoint }) => {
      const page = places.get(id);
      return [id, page ? { ...checkpoint, place: placeIn({ ...page }) } : checkpoint];
    }),
  );
}

function audiencesAt({ audiences, audience = [], locales }: Checkpoint): VersionAudience[] {
  if (audiences) return audiences;
  return locales.flatMap(({ contentId: id, locale, latestVersion }) =>
    Array.from({ length: latestVersion }, (_, index) => ({ id, locale, version: index + 1, audience })),
  );
}

/** Removes all that came after the checkpoints. An item without one is removed whole. */
export async function revertItems(context: Context, checkpoints: Map<string, Checkpoint | null>): Promise<void> {
  const { db } = context;
  const ids = [...checkpoints.keys()];
  const reverted = [...checkpoints].flatMap(([id, checkpoint]) => (checkpoint ? { id, ...checkpoint } : []));
  const pointers = reverted.flatMap(({ locales }) => locales);
  const remainingKeys = new Set(pointers.map(({ contentId, locale }) => itemKey({ id: contentId, locale })));
  const before = await findItems(db, { view: LATEST, ids });
  const removed = before.filter((item) => !remainingKeys.has(itemKey(item)));
  const imported = await audiencesInForce(db, ids);
  const pageIds = (await onlyPages(db, before)).map(({ id }) => id);
  const places = await findPlaces(db, pageIds);

  const leftIds = await writePlacements(db, ids, reverted);
  const idsWithoutCheckpoint = ids.filter((id) => !checkpoints.get(id));
  await db.content.deleteMany({ where: { id: { in: idsWithoutCheckpoint } } });
  const earlier = Prisma.sql`json_populate_recordset(NULL::"ContentLocale", ${JSON.stringify(pointers)}::json) earlier`;
  await db.$executeRaw`
    DELETE FROM "ContentLocale" WHERE "contentId" = ANY(${ids}::text[])
      AND ("contentId", locale) NOT IN (SELECT "contentId", locale FROM ${earlier})`;
  await db.$executeRaw`
    DELETE FROM "ContentVersion" v USING ${earlier}
    WHERE v."contentId" = earlier."contentId" AND v.locale = earlier.locale AND v.version > earlier."latestVersion"`;
  await writeRows(db, { items: [], pointers, versions: [] });
  await writePlaces(db, movesTo(reverted, places));
  await db.audience.deleteMany({ where: { contentId: { in: ids } } });
  await writeAudiences(db, reverted.flatMap(audiencesAt));
  await recordChangesSince(context, imported);

  const remaining = await findItems(db, { view: LATEST, ids });
  for (const items of [removed, remaining]) {
    await announceItems(
      context,
      items.map((item) => ({ item, action: 'undone', isPublic: true, leftIds, left: places.get(item.id) })),
    );
  }
}

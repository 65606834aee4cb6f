// Items with all their versions, as they move between portals. Those versions were validated when they were saved.
import { type Context, type Db, Prisma } from '@/lib/base/platform';
import { recordAncestors } from './ancestors';
import { announceItems } from './announce-items';
import { writeAudiences } from './audience';
import { audiencesInForce, recordChangesSince } from './audience-history';
import { findItems } from './find-items';
import type { Item } from './item';
import { movesTo, writePlaces } from './move-pages';
import { findPlaces, type Place } from './places';
import { LATEST } from './visibility';
import { type ItemRecord, type PlacedItem, writePlacements, writeRows } from './write-rows';

const { sql, raw } = Prisma;

type NonDateColumn =
  'version' | 'fields' | 'slug' | 'savedBy' | 'workflowState' | 'isArchived' | 'transition' | 'comment';

/** Instants are ISO texts in UTC. */
interface PastVersion extends Pick<Item, NonDateColumn> {
  publishStartDate: string | null;
  publishEndDate: string | null;
  savedAt: string;
  audience: string[];
}

interface PastTranslation extends Pick<Item, 'locale' | 'publishedVersion' | 'scheduledVersion'> {
  /** The oldest first. */
  versions: PastVersion[];
}

export interface History extends Required<ItemRecord>, PlacedItem {
  locales: PastTranslation[];
}

export interface ImportedHistory extends History {
  /** `added` are those of its versions that are not stored yet. */
  locales: (PastTranslation & { added: PastVersion[] })[];
  isNew?: boolean;
  /** Of a page: where it is in the other portal. */
  place?: Place;
}

/** A key and its value, for `json_build_object`. */
const isoInstantEntry = (table: string, column: string): Prisma.Sql =>
  raw(`'${column}', to_char(${table}."${column}" AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`);

/** Of those that exist outside the trash, by id. */
export async function readHistories(db: Db, ids: string[]): Promise<History[]> {
  const versions = sql`
    SELECT json_agg(json_build_object('version', version, 'fields', fields, 'slug', slug,
      ${isoInstantEntry('v', 'publishStartDate')}, ${isoInstantEntry('v', 'publishEndDate')}, ${isoInstantEntry('v', 'savedAt')},
      'savedBy', "savedBy", 'workflowState', v."workflowState", 'isArchived', "isArchived", 'transition', transition,
      'comment', comment, 'audience', COALESCE((SELECT "principalIds" FROM "Audience" a
        WHERE a."contentId" = c.id AND a.locale = v.locale AND a.version = v.version), '{}')) ORDER BY version)
    FROM "ContentVersion" v WHERE v."contentId" = c.id AND v.locale = l.locale`;
  const rows = await db.$queryRaw<{ json: string }[]>`
    SELECT json_build_object('id', id, 'serviceInstanceId', "serviceInstanceId", 'sourceId', "sourceId",
      'importKey', "importKey", ${isoInstantEntry('c', 'createdAt')},
      'placements', ARRAY(SELECT p."serviceInstanceId" FROM "Placement" p WHERE "contentId" = c.id ORDER BY 1),
      'locales', ARRAY(SELECT json_build_object('locale', locale, 'publishedVersion', "publishedVersion",
          'scheduledVersion', "scheduledVersion", 'versions', (${versions}))
        FROM "ContentLocale" l WHERE "contentId" = c.id AND "deletedAt" IS NULL ORDER BY locale COLLATE "C"))::text AS json
    FROM "Content" c WHERE id = ANY(${ids}::text[]) ORDER BY id COLLATE "C"`;
  return rows.map(({ json }) => JSON.parse(json) as History).filter(({ locales }) => locales.length > 0);
}

/** A row of `ContentLocale`. Its dates are those of the published version, or else of the latest. */
function pointerOf({ id, serviceInstanceId, sourceId }: History, translation: PastTranslation): object {
  const { locale, versions, publishedVersion, scheduledVersion } = translation;
  const latest = versions.at(-1);
  const datedVersion = versions.find(({ version }) => version === publishedVersion) ?? latest;
  return {
    contentId: id,
    locale,
    serviceInstanceId,
    sourceId,
    latestVersion: latest?.version,
    publishedVersion,
    scheduledVersion,
    workflowState: latest?.workflowState,
    publishStartDate: datedVersion?.publishStartDate,
    publishEndDate: datedVersion?.publishEndDate,
  };
}

/** @param writeDependents stores what else belongs to the new versions, before any subscriber hears of them */
export async function storeHistories(
  context: Context,
  histories: ImportedHistory[],
  writeDependents: () => Promise<void>,
): Promise<void> {
  const { db } = context;
  const ids = histories.map(({ id }) => id);
  const existingIds = histories.filter(({ isNew }) => !isNew).map(({ id }) => id);
  const earlier = await audiencesInForce(db, existingIds);
  const pageIds = histories.filter(({ place }) => place).map(({ id }) => id);
  const places = await findPlaces(db, pageIds);
  await writeRows(db, {
    items: histories.map((history) => ({ ...history, locales: undefined })),
    pointers: histories.flatMap((history) => history.locales.map((translation) => pointerOf(history, translation))),
    versions: histories.flatMap(({ id, locales }) =>
      locales.flatMap(({ locale, added }) => added.map((version) => ({ ...version, contentId: id, locale }))),
    ),
  });
  await writePlaces(db, movesTo(histories, places));
  await recordAncestors(db, pageIds);
  const audiences = histories.flatMap(({ id, locales }) =>
    locales.flatMap(({ locale, versions }) =>
      versions.map(({ version, audience }) => ({ id, locale, version, audience })),
    ),
  );
  await writeAudiences(db, audiences);
  await recordChangesSince(context, earlier);
  const leftIds = await writePlacements(db, ids, histories);
  await writeDependents();
  const newIds = new Set(histories.filter(({ isNew }) => isNew).map(({ id }) => id));
  const items = await findItems(db, { view: LATEST, ids });
  await announceItems(
    context,
    items.map((item) => ({
      item,
      action: 'imported',
      leftIds,
      left: places.get(item.id),
      isPublic: true,
      isRoutine: newIds.has(item.id),
    })),
  );
}

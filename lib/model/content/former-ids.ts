// LumisXP gives each translation and each version of an item an id of its own, which links and relations may hold.
// An import that kept the item's id has no other use for its key, and lists those ids there.
import { type Db, Prisma } from '@/lib/base/platform';

const PREFIX = 'ids:';

/** Both are spelt as in the index `Content_formerIds_idx`, which a bound value would not match. */
const HAS_FORMER_IDS = Prisma.raw(`starts_with("importKey", '${PREFIX}')`);
const FORMER_IDS = Prisma.raw(`string_to_array(substr("importKey", ${PREFIX.length + 1}), ',')`);

/** An entry of an index holds about 2,700 bytes. */
const MAX_FORMER_IDS = 60;

/** Of the pages that looked for an item by such an id. */
export const FORMER_IDS_SCOPE = 'former ids';

const idsIn = (importKey: string | null): string[] => importKey?.slice(PREFIX.length).split(',') ?? [];

/** The item that each of these ids once stood for. An item that has the id itself wins, and else the older of two claims. */
export async function findByFormerIds(db: Db, ids: string[], instanceIds?: string[]): Promise<Map<string, string>> {
  if (ids.length === 0) return new Map();
  const isInInstances = instanceIds ? Prisma.sql`"serviceInstanceId" = ANY(${instanceIds}::text[])` : Prisma.sql`TRUE`;
  const rows = await db.$queryRaw<{ id: string; formerId: string }[]>`
    SELECT c.id, "formerId"
    FROM "Content" c, unnest(${FORMER_IDS}) AS "formerId"
    WHERE ${HAS_FORMER_IDS} AND ${FORMER_IDS} && ${ids}::text[] AND ${isInInstances} AND "formerId" = ANY(${ids}::text[])
      AND NOT EXISTS (SELECT FROM "Content" own WHERE own.id = "formerId")
      AND EXISTS (SELECT FROM "ContentLocale" l WHERE l."contentId" = c.id AND l."deletedAt" IS NULL)
    ORDER BY "createdAt" DESC`;
  return new Map(rows.map(({ formerId, id }) => [formerId, id]));
}

/** Adds to the former ids of each item, unless another import needs its key. */
export async function addFormerIds(db: Db, formerIds: Map<string, string[]>): Promise<void> {
  const items = await db.content.findMany({ where: { id: { in: [...formerIds.keys()] } } });
  const changed = items.flatMap(({ id, importKey: before }) => {
    if (before !== null && !before.startsWith(PREFIX)) return [];
    const ids = new Set([...idsIn(before), ...(formerIds.get(id) ?? [])]);
    const importKey = PREFIX + [...ids].slice(-MAX_FORMER_IDS).join();
    return importKey === before ? [] : { id, importKey };
  });
  if (changed.length === 0) return;
  await db.$executeRaw`
    UPDATE "Content" c SET "importKey" = t."importKey"
    FROM json_to_recordset(${JSON.stringify(changed)}::json) AS t(id text, "importKey" text)
    WHERE c.id = t.id AND NOT EXISTS (
      SELECT FROM "Content" o WHERE o."serviceInstanceId" = c."serviceInstanceId" AND o."importKey" = t."importKey")`;
}

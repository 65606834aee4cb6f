// A stored file that a library's item holds, or once held, stands for that item.
import { type Db, Prisma, queryDirect } from '@/lib/base/platform';
import { type Catalog, fieldWithRole, loadCatalog } from '@/lib/definitions/catalog';
import { allVersionRows } from '@/lib/model/content';

/** A translation of a library's item, and a file that it holds or has held. */
export interface Holding {
  fileId: string;
  itemId: string;
  locale: string;
  /** The last that holds the file. */
  version: number;
  isTrashed: boolean;
}

/** The uses `u` by which a version `v` of a library's item holds its file. */
function holdingUses(catalog: Catalog): Prisma.Sql {
  const fieldKeys = [...catalog.services].flatMap(([serviceId, { sources }]) =>
    sources.flatMap((source) => {
      const field = fieldWithRole(source, 'isPrimaryFile');
      return field ? `${serviceId} ${source.id} ${field.id}` : [];
    }),
  );
  return Prisma.sql`
    FROM "FileUse" u JOIN (${allVersionRows()}) v USING ("contentId", locale, version)
    JOIN "ServiceInstance" i ON i.id = v."serviceInstanceId"
    WHERE concat_ws(' ', i."serviceId", v."sourceId", u."fieldId") = ANY(${fieldKeys}::text[])`;
}

/** The translation that had a file first comes first. */
export async function findHoldings(db: Db, fileIds: string[]): Promise<Holding[]> {
  if (fileIds.length === 0) return [];
  const statement = Prisma.sql`
    SELECT u."fileId", u."contentId" AS "itemId", u.locale, max(u.version) AS version, v."isTrashed"
    ${holdingUses(await loadCatalog())} AND u."fileId" = ANY(${fileIds}::text[])
    GROUP BY 1, 2, 3, 5 ORDER BY min(v."savedAt"), 3`;
  return queryDirect(db, statement);
}

/** The ids by which a text or a field can name these items: their own and, in a library, those of the files that only they have held. */
export async function idsLeadingTo(db: Db, itemIds: string[]): Promise<string[]> {
  const uses = holdingUses(await loadCatalog());
  const isOwn = Prisma.sql`u."contentId" = ANY(${itemIds}::text[])`;
  const files = await db.$queryRaw<{ fileId: string }[]>`
    SELECT DISTINCT own."fileId" FROM (SELECT u."fileId" ${uses} AND ${isOwn}) own
    WHERE NOT EXISTS (SELECT 1 ${uses} AND u."fileId" = own."fileId" AND NOT ${isOwn} AND NOT v."isTrashed")`;
  return [...itemIds, ...files.map(({ fileId }) => fileId)];
}

import { createHash } from 'node:crypto';
import type { Db } from '@/lib/base/platform';
import type { Catalog } from '@/lib/definitions/catalog';
import { translationRows } from '@/lib/model/content';
import { flatMapChannels, localesOf, type Page, type Structure } from '@/lib/model/structure';
import { namedTreeIds } from './categories';
import { indexingOf } from './item-text';
import { placesOf } from './places';

/** The task that stands for any change of the structure or of a definition. */
export const STRUCTURE_TASK = '';

type Basis = Record<string, string>;

const hashOf = (...parts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 11);

/** For each searched instance and page, a hash of what its documents are made from, besides the items. */
function basisOf(structure: Structure, catalog: Catalog): Basis {
  const { instances, pages } = placesOf(structure, catalog);
  const textsOf = ({ name, description, translations }: Page): unknown => [name, description, translations];
  const pageHashes = flatMapChannels({ structure, catalog }, 'searchHashes', ({ id }) => {
    const locales = localesOf(structure.websiteOf(id));
    return structure.pagesOf(id).map((page) => [page.id, hashOf(textsOf(page), id, locales)] as const);
  });
  const basis: Basis = Object.fromEntries(pageHashes.filter(([id]) => pages.has(id)));
  for (const { instance, sources, kind, page } of instances.values()) {
    const runsCode = sources.some(
      (source) => source.persister ?? source.allFields.some(({ extension }) => extension && 'index' in extension),
    );
    basis[instance.id] = hashOf(
      sources.map(indexingOf),
      runsCode && catalog.services.get(instance.serviceId)?.version,
      kind === 'block' && page ? textsOf(page) : kind === 'list',
      structure.websiteOf(instance.channelId)?.timeZone,
      ...namedTreeIds(structure, instance.id, sources),
    );
  }
  return basis;
}

/** Queues the pages, and the items of the instances, whose basis is not the one that they were indexed on. A new index also gets the services' own documents. */
export async function followStructure(
  { db, structure, catalog }: { db: Db; structure: Structure; catalog: Catalog },
  indexId: string,
): Promise<void> {
  // As text, both ways: Prisma is slow with an object of this many keys.
  const [stored] = await db.$queryRaw<{ basis: string | null }[]>`
    SELECT basis::text FROM "SearchIndex" WHERE id = ${indexId}`;
  const before = JSON.parse(stored?.basis ?? 'null') as Basis | null;
  const basis = basisOf(structure, catalog);
  const goneIds = Object.keys(before ?? {}).filter((id) => !(id in basis));
  const changed = [...goneIds, ...Object.keys(basis).filter((id) => before?.[id] !== basis[id])];
  if (before && changed.length === 0) return;
  const instanceIds = new Set(structure.rows.serviceInstances.map(({ id }) => id));
  const queued = await db.$executeRaw`
    INSERT INTO "SearchTask" ("indexId", "resourceId")
    SELECT ${indexId}, id FROM (
      SELECT unnest(${changed.filter((id) => !instanceIds.has(id))}::text[]) AS id
      UNION SELECT id FROM (${translationRows('published')}) t WHERE "serviceInstanceId" = ANY(${changed}::text[])
      UNION SELECT id FROM "ServiceDocument" WHERE ${!before}::boolean) r
    ORDER BY id`;
  await db.$executeRaw`
    UPDATE "SearchIndex" SET basis = ${JSON.stringify(basis)}::jsonb, size = COALESCE(${before ? null : queued}::int, size)
    WHERE id = ${indexId}`;
}

// A file names an item by its own id, by one that it had in LumisXP, or by any key that it was imported with.
import { type Db, idFrom, inBatches, isId } from '@/lib/base/platform';
import type { ServiceDefinition, SourceDefinition } from '@/lib/definitions/catalog';
import { findByFormerIds, findImported, instancesOfItems } from '@/lib/model/content';

const NAMES_PER_QUERY = 2000;

export interface ServiceSource {
  service: ServiceDefinition;
  source: SourceDefinition;
}

/** Keys are unique in an instance, and two of its tables may both count from 1. */
export function importKeyOf({ service, source }: ServiceSource, name: string): string {
  const first = service.sources.find(({ storage }) => storage === 'portal');
  return source.id === first?.id ? name : `${source.id}:${name}`;
}

/** What a relation holds until the row that it names has been imported. */
export function pendingIdOf({ service, source }: ServiceSource, name: string): string {
  return isId(name) ? name : idFrom(`row ${service.id} ${source.id} ${name}`);
}

/** The item that each name stands for. Only this source of these instances is searched, so no name reaches another's item. */
export async function findByNames(
  db: Db,
  table: ServiceSource,
  serviceInstanceIds: string[],
  allNames: Iterable<string>,
): Promise<Map<string, string>> {
  const found = new Map<string, string>();
  for (const names of inBatches([...new Set(allNames)], NAMES_PER_QUERY)) {
    const ids = names.filter(isId);
    // Earlier releases kept an id in the letter case of its file.
    const namesByKey = new Map([
      ...ids.map((id) => [importKeyOf(table, id.toLowerCase()), id] as const),
      ...names.map((name) => [importKeyOf(table, name), name] as const),
    ]);
    const former = await findByFormerIds(db, ids, serviceInstanceIds);
    const query = { serviceInstanceIds, keys: [...namesByKey.keys()], ids: [...ids, ...former.values()] };
    const items = (await findImported(db, query)).filter(({ sourceId }) => sourceId === table.source.id);
    const itemIds = new Set(items.map(({ id }) => id));
    for (const [name, id] of former) if (itemIds.has(id)) found.set(name, id);
    for (const { id, importKey } of items) {
      const name = namesByKey.get(importKey ?? '');
      if (name) found.set(name, id);
    }
    for (const id of ids) if (itemIds.has(id)) found.set(id, id);
  }
  return found;
}

/** Those that anything in the portal has, also in the trash. Paths, files and the search know a thing by its id alone. */
export async function takenIds(db: Db, allIds: string[]): Promise<Set<string>> {
  const taken = new Set<string>();
  for (const ids of inBatches(allIds, NAMES_PER_QUERY)) {
    const others = await db.$queryRaw<{ id: string }[]>`
      SELECT id FROM (
        SELECT id FROM "Channel" UNION ALL SELECT id FROM "Page" UNION ALL SELECT id FROM "ServiceInstance"
        UNION ALL SELECT id FROM "InterfaceInstance" UNION ALL SELECT id FROM "Website" UNION ALL SELECT id FROM "StoredFile"
        UNION ALL SELECT id FROM "User" UNION ALL SELECT id FROM "Group" UNION ALL SELECT id FROM "Trash"
        UNION ALL SELECT "resourceId" FROM "WebPath") r WHERE id = ANY(${ids}::text[])`;
    const items = await instancesOfItems(db, ids);
    for (const id of [...others.map((row) => row.id), ...items.keys()]) taken.add(id);
  }
  return taken;
}

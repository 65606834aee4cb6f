import type { Db } from '@/lib/base/platform';
import { findImported } from '@/lib/model/content';
import type { Structure } from '@/lib/model/structure';

/** The import key of an editor's page that was made of a composed one. Links to that one's id follow it. */
export const convertedKey = (pageId: string): string => `page:${pageId}`;

/** The item that each of these composed pages has become, for those that were converted. */
export async function convertedItemIds(
  { db, structure }: { db: Db; structure: Structure },
  pageIds: string[],
): Promise<Map<string, string>> {
  if (pageIds.length === 0) return new Map();
  const serviceInstanceIds = structure.rows.serviceInstances.map(({ id }) => id);
  const items = await findImported(db, { serviceInstanceIds, keys: pageIds.map(convertedKey) });
  const idsByKey = new Map(items.map(({ id, importKey }) => [importKey, id]));
  return new Map(
    pageIds.flatMap((pageId) => {
      const id = idsByKey.get(convertedKey(pageId));
      return id ? [[pageId, id] as const] : [];
    }),
  );
}

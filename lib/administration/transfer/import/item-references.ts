import { fileIdsOf, instancesOfItems, isSafeAddress, sanitizeHtml } from '@/lib/model/content';
import { holdsFiles, type SourceDefinition } from '@/lib/definitions/catalog';
import { inBatches, isId, type Db } from '@/lib/base/platform';
import type { Version } from '../bundle/items';
import type { Plan } from './plan';

const LINKED = /(?:\/lumis\/files\/|\blum(?:Item|Page|Channel)Id=)([\dA-F]{32})/gi;

/** What the portal would have made of these values, where they could run script. */
export function harmless(version: Version, source: SourceDefinition | undefined): Version {
  const fields = { ...version.fields };
  for (const field of source?.allFields ?? []) {
    const value = fields[field.id];
    if (typeof value !== 'string' || !value) continue;
    if (field.dataType === 'html') fields[field.id] = sanitizeHtml(value);
    else if ((field.dataType === 'url' || holdsFiles(field)) && !isSafeAddress(value) && fileIdsOf(value).length === 0)
      fields[field.id] = null;
  }
  return { ...version, fields };
}

/** Collects what items point at, to tell in the end which of it is nowhere. */
export class References {
  private readonly users = new Map<string, string>();
  private readonly present = new Set<string>();

  has(id: string): void {
    this.present.add(id);
    this.users.delete(id);
  }

  note({ fields }: Version, title: string): void {
    for (const value of Object.values(fields)) {
      if (typeof value !== 'string') continue;
      const ids = value.split(',', 100).every(isId)
        ? value.split(',')
        : Array.from(value.matchAll(LINKED), ([, id = '']) => id);
      for (const id of ids.map((each) => each.toUpperCase())) if (!this.present.has(id)) this.users.set(id, title);
    }
  }

  async report(db: Db, plan: Plan): Promise<void> {
    for (const ids of inBatches([...this.users.keys()], 5000)) {
      const lacking = await db.$queryRaw<{ id: string }[]>`
        SELECT unnest(${ids}::text[]) AS id EXCEPT SELECT id FROM (
          SELECT id FROM "StoredFile" UNION ALL SELECT id FROM "Page" UNION ALL SELECT id FROM "Channel"
          UNION ALL SELECT id FROM "User" UNION ALL SELECT id FROM "Group") r WHERE id = ANY(${ids}::text[]) ORDER BY 1`;
      const items = await instancesOfItems(db, ids);
      for (const { id } of lacking) if (!items.has(id)) plan.missing('reference', id, this.users.get(id) ?? '', false);
    }
  }
}

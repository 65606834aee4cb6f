import { referencesOf } from '@/lib/definitions/fields';
import { instancesOfItems } from '@/lib/model/content';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import { inBatches, type Db } from '@/lib/base/platform';
import type { Version } from '../bundle/items';
import { fieldsOf } from './foreign-values';
import type { Plan } from './plan';

/** Collects what items point at, to tell in the end which of it is nowhere. */
export class References {
  private readonly users = new Map<string, string>();
  private readonly present = new Set<string>();

  has(id: string): void {
    this.present.add(id);
    this.users.delete(id);
  }

  note({ fields }: Version, source: SourceDefinition | undefined, title: string): void {
    for (const { id } of referencesOf(fieldsOf(fields, source), fields))
      if (!this.present.has(id)) this.users.set(id, title);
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

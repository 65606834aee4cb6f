import { type Db, inBatches } from '@/lib/base/platform';
import type { SourceDefinition } from '@/lib/definitions/catalog';
import { referencesOf } from '@/lib/definitions/fields';
import { instancesOfItems } from '@/lib/model/content';
import type { Version } from '../bundle/items';
import { fieldsOf } from './foreign-values';
import type { Plan } from './plan';

const IDS_PER_QUERY = 5000;

/** Collects the ids that items refer to, and in the end reports those that exist nowhere. */
export class References {
  private readonly referrerTitles = new Map<string, string>();
  private readonly present = new Set<string>();

  markPresent(id: string): void {
    this.present.add(id);
    this.referrerTitles.delete(id);
  }

  collect({ fields }: Version, source: SourceDefinition | undefined, title: string): void {
    for (const { id } of referencesOf(fieldsOf(fields, source), fields)) {
      if (!this.present.has(id)) this.referrerTitles.set(id, title);
    }
  }

  async report(db: Db, plan: Plan): Promise<void> {
    for (const ids of inBatches([...this.referrerTitles.keys()], IDS_PER_QUERY)) {
      const lacking = await db.$queryRaw<{ id: string }[]>`
        SELECT unnest(${ids}::text[]) AS id EXCEPT SELECT id FROM (
          SELECT id FROM "StoredFile" UNION ALL SELECT id FROM "Page" UNION ALL SELECT id FROM "Channel"
          UNION ALL SELECT id FROM "User" UNION ALL SELECT id FROM "Group") r WHERE id = ANY(${ids}::text[]) ORDER BY 1`;
      const items = await instancesOfItems(db, ids);
      for (const { id } of lacking) {
        if (!items.has(id)) plan.missing('reference', id, this.referrerTitles.get(id) ?? '', false);
      }
    }
  }
}

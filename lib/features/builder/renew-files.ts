import { canonicalJson, type Context } from '@/lib/base/platform';
import { fieldsOf } from '@/lib/definitions/blueprints';
import type { Built } from '@/lib/definitions/catalog';
import { renewUses } from '@/lib/model/media';
import { serviceIdOf } from './stored-blueprints';

/** A field that is brought back gets its files back, also in items that were saved meanwhile. */
export async function renewFiles(context: Context, before: Built, after: Built): Promise<void> {
  const unchanged = new Set(fieldsOf(before.blueprint).map((field) => canonicalJson(field)));
  const changedIds = fieldsOf(after.blueprint).flatMap((field) =>
    unchanged.has(canonicalJson(field)) ? [] : field.id,
  );
  const fileIds = await renewUses(context.db, serviceIdOf(after), changedIds);
  await context.announce(fileIds.map((entityId) => ({ entity: 'file', entityId, action: 'changed' })));
}

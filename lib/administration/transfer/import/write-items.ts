import { type Context, insertRows } from '@/lib/base/platform';
import { storePortableAnswers } from '@/lib/features/forms';
import { type Place, storeHistories } from '@/lib/model/content';
import { addFormerPaths } from '@/lib/model/urls';
import type { PortableItem } from '../bundle/items';
import type { MergedTranslation } from './merge-item';

export interface MergedItem extends Omit<PortableItem, 'locales'> {
  locales: MergedTranslation[];
  isNew?: boolean;
  place?: Place;
}

export async function writeItems(context: Context, items: MergedItem[]): Promise<void> {
  if (items.length === 0) return;
  const fileUses = items.flatMap(({ id, locales }) =>
    locales.flatMap(({ locale, added }) =>
      added.flatMap(({ version, files }) => files.map((use) => ({ ...use, contentId: id, locale, version }))),
    ),
  );
  const formerPaths = items.flatMap(({ id, paths }) =>
    paths.map((path) => ({ ...path, resourceId: id, type: 'content' as const })),
  );
  // An answer that is here already keeps its state and its place.
  const newItems = items.filter(({ isNew }) => isNew);
  await storeHistories(context, items, async () => {
    await insertRows(context.db, 'FileUse', fileUses);
    await storePortableAnswers(context.db, newItems);
    await addFormerPaths(context, formerPaths);
  });
}

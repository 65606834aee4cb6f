import { announceItems, findItems, freeImportKeys, LATEST } from '@/lib/model/content';
import { insertRows, type Context } from '@/lib/base/platform';
import { addFormerPaths } from '@/lib/model/urls';
import type { PortableItem } from '../bundle/items';
import type { MergedTranslation } from './merge-item';

export interface MergedItem extends Omit<PortableItem, 'locales'> {
  locales: MergedTranslation[];
  isNew?: boolean;
}

export async function writeReach(
  { db }: Context,
  items: Pick<PortableItem, 'id' | 'audience' | 'placements'>[],
): Promise<void> {
  const where = { contentId: { in: items.map(({ id }) => id) } };
  await db.audience.deleteMany({ where });
  await db.placement.deleteMany({ where });
  await insertRows(
    db,
    'Audience',
    items.flatMap(({ id, audience }) => (audience.length > 0 ? { contentId: id, principalIds: audience } : [])),
  );
  await insertRows(
    db,
    'Placement',
    items.flatMap(({ id, placements }) =>
      placements.map((serviceInstanceId) => ({ contentId: id, serviceInstanceId })),
    ),
  );
}

/** Paths, schedules, the page cache and the search index follow. */
export async function announceImported(
  context: Context,
  ids: string[],
  leftIds: string[],
  action: string,
  newIds = new Set<string>(),
): Promise<void> {
  const items = await findItems(context.db, { view: LATEST, ids });
  await announceItems(
    context,
    items.map((item) => ({ item, action, leftIds, isPublic: true, isRoutine: newIds.has(item.id) })),
  );
}

export async function writeItems(context: Context, items: MergedItem[]): Promise<void> {
  if (items.length === 0) return;
  const { db } = context;
  const ids = items.map(({ id }) => id);
  const left = await db.placement.findMany({ where: { contentId: { in: ids } }, distinct: ['serviceInstanceId'] });
  const translations = items.flatMap(({ id: contentId, serviceInstanceId, sourceId, locales }) =>
    locales.map((each) => ({ ...each, contentId, serviceInstanceId, sourceId })),
  );
  const pointers = translations.map(({ versions, ...row }) => {
    const latest = versions.at(-1);
    const { publishStartDate, publishEndDate } =
      versions.find(({ version }) => version === row.publishedVersion) ?? latest ?? {};
    return {
      ...row,
      added: undefined,
      latestVersion: latest?.version,
      workflowState: latest?.workflowState,
      publishStartDate,
      publishEndDate,
    };
  });
  const versions = translations.flatMap(({ contentId, locale, added }) =>
    added.map((row) => ({ ...row, contentId, locale })),
  );
  await freeImportKeys(db, items);
  await insertRows(
    db,
    'Content',
    items.map((item) => ({ ...item, locales: undefined })),
    ['id'],
  );
  await insertRows(db, 'ContentLocale', pointers, ['contentId', 'locale']);
  await insertRows(db, 'ContentVersion', versions);
  await insertRows(
    db,
    'FileUse',
    versions.flatMap(({ contentId, locale, version, files }) =>
      files.map((use) => ({ ...use, contentId, locale, version })),
    ),
  );
  await writeReach(context, items);
  await addFormerPaths(
    context,
    items.flatMap(({ id, paths }) => paths.map((path) => ({ ...path, resourceId: id, type: 'content' as const }))),
  );
  await announceImported(
    context,
    ids,
    left.map(({ serviceInstanceId }) => serviceInstanceId),
    'imported',
    new Set(items.flatMap(({ id, isNew }) => (isNew ? id : []))),
  );
}

import { z } from 'zod';
import {
  audiencesOf,
  findItems,
  ITEM_STATES,
  itemKey,
  openCollection,
  stateOf,
  viewFor,
  type Collection,
  type Item,
  type View,
} from '@/lib/content';
import { groupBy, notFound, type Context } from '@/lib/platform';
import { loadStructure } from '@/lib/structure';
import { currentPaths } from '@/lib/urls';

export const contentSchema = z.object({
  id: z.string(),
  serviceInstanceId: z.string(),
  locale: z.string(),
  version: z.int(),
  publishedVersion: z.int().nullable(),
  state: z.enum(ITEM_STATES),
  url: z.string().nullable().describe('A path; null when no page shows the details of this instance'),
  slug: z.string().nullable(),
  publishStartDate: z.iso.datetime().nullable(),
  publishEndDate: z.iso.datetime().nullable(),
  publishToPrincipals: z.array(z.string()),
  savedAt: z.iso.datetime(),
  fields: z.record(z.string(), z.unknown()),
});

export type Content = z.infer<typeof contentSchema>;

function toContent(item: Item, url: string | undefined, audiences: Map<string, string[]>): Content {
  const { id, serviceInstanceId, locale, version, publishedVersion, slug, fields } = item;
  return {
    id,
    serviceInstanceId,
    locale,
    version,
    publishedVersion,
    state: stateOf(item),
    url: url ?? null,
    slug,
    publishStartDate: item.publishStartDate?.toISOString() ?? null,
    publishEndDate: item.publishEndDate?.toISOString() ?? null,
    publishToPrincipals: audiences.get(id) ?? [],
    savedAt: item.savedAt.toISOString(),
    fields,
  };
}

export async function presentItem({ db }: Context, item: Item): Promise<Content> {
  return toContent(
    item,
    (await currentPaths(db, [item.id], item.locale)).get(item.id)?.path,
    await audiencesOf(db, [item.id]),
  );
}

export async function presentItems({ db }: Context, items: Item[]): Promise<Content[]> {
  const urls = new Map<string, string>();
  for (const [locale, inLocale] of groupBy(items, (item) => item.locale)) {
    for (const [id, { path }] of await currentPaths(
      db,
      inLocale.map((item) => item.id),
      locale,
    ))
      urls.set(itemKey({ id, locale }), path);
  }
  const audiences = await audiencesOf(
    db,
    items.map(({ id }) => id),
  );
  return items.map((item) => toContent(item, urls.get(itemKey(item)), audiences));
}

export async function viewOf({ db, actor }: Context): Promise<View> {
  return viewFor({ actor, structure: await loadStructure(db) });
}

/** Plain rows, such as a form's submissions, are public only through an interface that shows them. */
export async function authorizeReading(context: Context, { source, instance }: Collection): Promise<void> {
  if (!source.isContent) (await context.policy()).authorize('EDIT_SERVICE_INSTANCE_CONTENT', instance.id);
}

/** The item in a locale or, if none is named, in the first of its website's locales that it has. */
export async function findTranslation(context: Context, id: string, locale?: string): Promise<Item> {
  const translations = await findItems(context.db, { view: await viewOf(context), ids: [id], locale });
  const [first] = translations;
  if (!first) throw notFound('content', locale ? `${id}" in "${locale}` : id);
  const collection = await openCollection(context, first.serviceInstanceId, first.sourceId);
  await authorizeReading(context, collection);
  return collection.locales.flatMap((each) => translations.filter((item) => item.locale === each))[0] ?? first;
}
